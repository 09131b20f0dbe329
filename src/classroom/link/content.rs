//! What a link holds, whatever its version.

use crate::classroom::settings::{LessonPage, View, ViewSettings};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub view: View,
    pub lesson_page: Option<LessonPage>,
    pub settings: ViewSettings,
}
