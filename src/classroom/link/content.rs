//! What a link holds, whatever its version.

use crate::classroom::settings::{LessonPage, LessonsPart, View, ViewSettings};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub view: View,
    pub lesson_page: Option<LessonPage>,
    pub part: LessonsPart,
    /// The script of a lesson that a teacher wrote, or nothing.
    pub own_lesson: String,
    pub settings: ViewSettings,
}
