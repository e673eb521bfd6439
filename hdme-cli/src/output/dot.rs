//! An isogeny class as a graph for Graphviz. Each pair of dual isogenies is one edge, labelled with its degree.

use std::io::{self, Write};

use hdme::IsogenyClass;

use super::table;

pub fn write(out: &mut dyn Write, class: &IsogenyClass) -> io::Result<()> {
    let levels: Vec<String> = class.levels.iter().map(ToString::to_string).collect();
    let label = if class.is_complete() {
        "complete".into()
    } else {
        format!("complete for the levels {} only", levels.join(", "))
    };
    writeln!(out, "graph isogeny_class {{\n  label=\"{label}\";")?;

    for (i, surface) in class.surfaces.iter().enumerate() {
        let (shape, label) = match class.models.get(i) {
            _ if surface.is_product() => ("box", String::new()),
            Some(Some(_)) => ("ellipse", format!(", label=\"{}\"", table::name(class, i))),
            _ => ("circle", String::new()),
        };
        writeln!(out, "  {i} [shape={shape}, tooltip=\"{surface}\"{label}];")?;
    }
    for edge in class.edges.iter().filter(|edge| edge.from <= edge.to) {
        writeln!(out, "  {} -- {} [label=\"{}\"];", edge.from, edge.to, edge.degree)?;
    }
    writeln!(out, "}}")
}
