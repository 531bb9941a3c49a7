//! Numbers of 64 bits, in JSON.

use std::num::ParseIntError;

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::wasm_bindgen;

/// A tick, or another count. It is written as a string, since JavaScript's numbers are exact only up
/// to 2⁵³.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Count(pub(crate) u64);

#[wasm_bindgen(typescript_custom_section)]
const COUNT: &str = "export type Count = string;";

impl From<Count> for String {
    fn from(Count(count): Count) -> Self {
        count.to_string()
    }
}

impl TryFrom<String> for Count {
    type Error = ParseIntError;

    fn try_from(text: String) -> Result<Self, ParseIntError> {
        text.parse().map(Self)
    }
}
