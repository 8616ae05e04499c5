//! The widths in which a timing belt is listed.

use super::{Section, Table, TableLookup};

/// A row of a section's table of widths.
#[derive(Debug, Clone, Copy)]
pub struct ListedWidth<'a> {
    pub table: &'a Table,
    row: usize,
    /// In mm.
    pub width: f64,
}

impl<'a> ListedWidth<'a> {
    /// The width as an order writes it.
    pub fn code(self) -> &'a str {
        self.table
            .rows
            .get(self.row)
            .map_or("", |label| &label.text)
    }

    /// What it carries against the reference width.
    pub fn factor(self) -> Option<TableLookup> {
        self.table.at(self.row, "factor")
    }

    /// Where a width has no allowable pull of its own, that of the next narrower one holds.
    pub fn allowable_pull(self) -> Option<TableLookup> {
        (0..=self.row)
            .rev()
            .find_map(|row| self.table.at(row, "allowable"))
    }

    /// A wide belt may be rated only on a pulley of so many teeth.
    pub fn least_teeth(self) -> f64 {
        self.table
            .named_cell(self.row, "least_teeth")
            .unwrap_or(0.0)
    }

    pub fn is_stock(self) -> bool {
        self.table
            .named_cell(self.row, "stock")
            .is_some_and(|stock| stock > 0.0)
    }

    pub fn flanged_face(self) -> Option<TableLookup> {
        self.table.at(self.row, "flanged")
    }

    pub fn plain_face(self) -> Option<TableLookup> {
        self.table.at(self.row, "plain")
    }
}

impl Section {
    /// Narrowest first. A row whose width is blank lists nothing.
    pub fn listed_widths(&self) -> impl DoubleEndedIterator<Item = ListedWidth<'_>> {
        let table = &self.widths;
        let column = table.column("width");
        (0..table.rows.len()).filter_map(move |row| {
            let width = table.cell(row, column?)?;
            Some(ListedWidth { table, row, width })
        })
    }

    /// The width that a measured one stands for: a listed one, or a stock one within a mm.
    pub fn snapped_width(&self, width: f64) -> f64 {
        let off = |listed: &ListedWidth| (listed.width - width).abs();
        let near = self
            .listed_widths()
            .filter(|listed| listed.is_stock() && off(listed) <= 1.0);
        let nearest = near.min_by(|left, right| off(left).total_cmp(&off(right)));
        self.listed_width(width)
            .or(nearest)
            .map_or(width, |listed| listed.width)
    }

    /// The listed width that is meant, allowing for the rounding of inch widths.
    pub fn listed_width(&self, width: f64) -> Option<ListedWidth<'_>> {
        self.listed_widths()
            .find(|listed| (listed.width - width).abs() <= 0.004 * listed.width + 0.03)
    }
}
