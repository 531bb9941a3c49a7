//! The lessons, and checking a learner's program against the goal of one.

mod course;
mod goal;
mod lesson;

#[cfg(test)]
mod tests;

pub(crate) use course::LESSONS;
pub(crate) use goal::Verdict;
pub(crate) use lesson::{Lesson, LessonText};

/// The lesson whose program has this `name`.
pub(crate) fn named(name: &str) -> Option<&'static Lesson> {
    LESSONS.iter().find(|lesson| lesson.text.name == name)
}
