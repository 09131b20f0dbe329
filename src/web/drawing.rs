//! Keeps a large SVG on the page up to date. Yew would build it an attribute at a time, which takes
//! several times as long as having the browser parse the parts that are new.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use crate::classroom::Node;

pub fn show(svg: Node) -> Html {
    html! { <Drawing svg={Rc::new(svg)} /> }
}

#[derive(Properties, PartialEq)]
struct DrawingProps {
    svg: Rc<Node>,
}

#[component]
fn Drawing(DrawingProps { svg }: &DrawingProps) -> Html {
    let (node, shown) = (use_node_ref(), use_mut_ref(Rc::default));
    let (element, svg) = (node.clone(), svg.clone());
    use_effect(move || {
        let old = shown.replace(svg.clone());
        element.cast::<Element>().and_then(|element| patch(&element, &old, &svg));
    });
    html! { <svg ref={node} /> }
}

/// Turns an element that shows `old` into one that shows `new`. `Node` escapes all text in its markup.
fn patch(element: &Element, old: &Node, new: &Node) -> Option<()> {
    for (name, value) in new.attributes.iter().filter(|attribute| !old.attributes.contains(attribute)) {
        element.set_attribute(name, value).ok()?;
    }
    for (name, _) in old.attributes.iter().filter(|old| new.attributes.iter().all(|new| new.0 != old.0)) {
        element.remove_attribute(name).ok()?;
    }
    if old.text != new.text {
        match element.first_child() {
            Some(text) => text.set_node_value(new.text.as_deref()),
            None => element.set_text_content(new.text.as_deref()),
        }
    }
    if old.children == new.children {
        return Some(());
    }
    let is_alike = |(old, new): &(&Node, &Node)| old.name == new.name && old.text.is_some() == new.text.is_some();
    let (children, mut kept) = (element.children(), 0);
    for (old, new) in old.children.iter().zip(&new.children).take_while(is_alike) {
        if old != new {
            patch(&children.item(kept as u32)?, old, new)?;
        }
        kept += 1;
    }
    for _ in kept..old.children.len() {
        element.last_element_child()?.remove();
    }
    let added: String = new.children[kept..].iter().map(Node::to_string).collect();
    if added.is_empty() { Some(()) } else { element.insert_adjacent_html("beforeend", &added).ok() }
}
