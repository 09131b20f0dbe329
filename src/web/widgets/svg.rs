//! Puts drawings on the page.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;
use yew::virtual_dom::VTag;

use crate::classroom::SvgNode;

/// A small drawing, as ordinary elements of Yew's.
pub fn mount(node: SvgNode) -> Html {
    let mut tag = VTag::new(node.name);
    for (name, value) in node.attributes {
        tag.add_attribute(name, value.into_string());
    }
    if let Some(text) = node.text {
        tag.add_child(text.into_string().into());
    }
    for child in node.children {
        tag.add_child(mount(child));
    }
    tag.into()
}

/// A large drawing that is kept up to date by hand. Yew would build it an attribute at a time,
/// which takes several times as long as having the browser parse the parts that are new.
pub fn patched(svg: SvgNode) -> Html {
    html! { <PatchedSvg svg={Rc::new(svg)} /> }
}

#[derive(Properties, PartialEq)]
struct PatchedSvgProps {
    svg: Rc<SvgNode>,
}

#[derive(Default)]
struct PatchedSvg {
    node: NodeRef,
    shown: Rc<SvgNode>,
}

impl Component for PatchedSvg {
    type Message = ();
    type Properties = PatchedSvgProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn view(&self, _: &Context<Self>) -> Html {
        html! { <svg ref={self.node.clone()} /> }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let wanted = &context.props().svg;
        if let Some(element) = self.node.cast::<Element>() {
            patch(&element, &self.shown, wanted);
        }
        self.shown = wanted.clone();
    }
}

/// Turns an element that shows `old` into one that shows `new`.
fn patch(element: &Element, old: &SvgNode, new: &SvgNode) {
    patch_attributes(element, old, new);
    if old.text != new.text {
        match element.first_child() {
            Some(text) => text.set_node_value(new.text.as_deref()),
            None => element.set_text_content(new.text.as_deref()),
        }
    }
    if old.children != new.children {
        patch_children(element, &old.children, &new.children);
    }
}

/// The names of attributes are our own, so the browser refuses none.
fn patch_attributes(element: &Element, old: &SvgNode, new: &SvgNode) {
    for attribute @ (name, value) in &new.attributes {
        if !old.attributes.contains(attribute) {
            let _ = element.set_attribute(name, value);
        }
    }
    for (name, _) in &old.attributes {
        if new.attributes.iter().all(|(kept, _)| kept != name) {
            let _ = element.remove_attribute(name);
        }
    }
}

/// Children are patched in place for as long as they are of the same kind, and the rest replaced.
fn patch_children(element: &Element, old: &[SvgNode], new: &[SvgNode]) {
    let children = element.children();
    let mut kept = 0;
    for (old, new) in old.iter().zip(new) {
        if old.name != new.name || old.text.is_some() != new.text.is_some() {
            break;
        }
        if old != new
            && let Some(child) = children.item(kept as u32)
        {
            patch(&child, old, new);
        }
        kept += 1;
    }
    for _ in kept..old.len() {
        if let Some(last) = element.last_element_child() {
            last.remove();
        }
    }
    if kept < new.len() {
        // A node escapes all the text in its markup, which is therefore always well formed.
        let markup: String = new[kept..].iter().map(SvgNode::to_string).collect();
        let _ = element.insert_adjacent_html("beforeend", &markup);
    }
}
