//! The sections that we know and do not rate. No list or search offers them.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, OnceLock};

use serde::Deserialize;

use super::load::{Location, embedded};
use super::{BUILT_IN, Catalogue, Range, Section};

#[derive(Default, Deserialize)]
struct Known {
    kinds: Vec<UnratedKind>,
}

#[derive(Deserialize)]
struct UnratedKind {
    name: String,
    like: String,
    #[serde(default)]
    is_double_sided: bool,
    #[serde(default)]
    aliases: BTreeMap<String, String>,
    sections: BTreeMap<String, Section>,
}

impl UnratedKind {
    fn into_catalogue(self) -> Option<Catalogue> {
        let base = BUILT_IN.iter().find(|base| base.range.id == self.like)?;
        let mut range = Range {
            description: format!("{}, which no catalogue here rates", self.name),
            short_name: "not rated".into(),
            name: self.name,
            sections: self.sections.keys().cloned().collect(),
            aliases: self.aliases,
            is_double_sided: self.is_double_sided,
            is_unrated: true,
            ..Range::default()
        };
        range.inherit(&base.range);
        (range.environment, range.rated_instead) = (None, None);
        let range = Arc::new(range);
        let placed = |(name, mut section): (String, Section)| {
            section.join(&range, &name);
            OnceLock::from(Ok(Arc::new(section)))
        };
        Some(Catalogue {
            sections: self.sections.into_iter().map(placed).collect(),
            location: Location::BuiltIn(self.like),
            range,
        })
    }
}

pub(super) fn catalogues() -> &'static [Catalogue] {
    static UNRATED: LazyLock<Vec<Catalogue>> = LazyLock::new(|| {
        let kinds = embedded::<Known>("unrated.toml").kinds.into_iter();
        kinds.filter_map(UnratedKind::into_catalogue).collect()
    });
    &UNRATED
}

impl Section {
    /// Stands in where the calculator is given no section. It has no figures, so diameters and
    /// lengths count as they are written.
    pub fn unnamed() -> &'static Arc<Self> {
        static UNNAMED: LazyLock<Arc<Section>> = LazyLock::new(|| {
            let range = Range {
                is_unrated: true,
                ..Range::default()
            };
            Arc::new(Section {
                range: Arc::new(range),
                ..Section::default()
            })
        });
        &UNNAMED
    }

    pub fn is_named(&self) -> bool {
        !self.name.is_empty()
    }

    pub fn is_unrated(&self) -> bool {
        self.range.is_unrated
    }

    #[cfg(feature = "cli")]
    pub fn unrated_message(&self) -> String {
        format!(
            "No catalogue here rates {} ({}), so its capacity is not judged.",
            self.name, self.range.name
        )
    }
}
