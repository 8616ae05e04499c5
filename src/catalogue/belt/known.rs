//! The codes that have been read already. A plant has the same few belts on many drives.

use std::collections::HashMap;
use std::sync::RwLock;

use super::Belt;
use crate::error::Result;

const MOST_CODES: usize = 2000;
const LONGEST_CODE: usize = 80;

#[derive(Debug, Default)]
pub struct KnownCodes(RwLock<HashMap<String, Belt>>);

/// A copy of the catalogues may get other ranges, by which a code means another belt.
impl Clone for KnownCodes {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl KnownCodes {
    pub fn get_or_read(&self, code: &str, read: impl FnOnce() -> Result<Belt>) -> Result<Belt> {
        if let Some(belt) = self
            .0
            .read()
            .ok()
            .and_then(|known| known.get(code).cloned())
        {
            return Ok(belt);
        }
        let belt = read()?;
        if let Ok(mut known) = self.0.write()
            && known.len() < MOST_CODES
            && code.len() <= LONGEST_CODE
        {
            known.insert(code.to_owned(), belt.clone());
        }
        Ok(belt)
    }
}
