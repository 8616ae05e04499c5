//! How blocks and drawings are set: as text, Markdown, HTML, SVG or DXF. What they say is decided
//! above this folder.

mod canvas;
mod columns;
pub mod dxf;
pub(super) mod html;
pub(super) mod markdown;
mod raster;
mod section_chart;
mod svg;
pub mod typeset;
