//! An isogeny class as a graph for Graphviz. Each pair of dual isogenies is one edge, labelled with its degree.

use std::io::{self, Write};

use hdme::{IsogenyClass, MemberKind};

use super::table;

pub fn write(out: &mut dyn Write, class: &IsogenyClass) -> io::Result<()> {
    let levels: Vec<String> = class.levels.iter().map(ToString::to_string).collect();
    let label = if class.is_complete() {
        "complete".into()
    } else {
        format!("complete for the levels {} only", levels.join(", "))
    };
    writeln!(out, "graph isogeny_class {{\n  label=\"{label}\";")?;

    for (i, member) in class.members.iter().enumerate() {
        let (shape, label) = match member.kind {
            MemberKind::Product => ("box", String::new()),
            MemberKind::Jacobian(_) => ("ellipse", format!(", label=\"{}\"", table::name(member))),
            _ => ("circle", String::new()),
        };
        writeln!(out, "  {i} [shape={shape}, tooltip=\"{}\"{label}];", member.surface)?;
    }
    for edge in class.edges.iter().filter(|edge| edge.from <= edge.to) {
        writeln!(out, "  {} -- {} [label=\"{}\"];", edge.from, edge.to, edge.degree)?;
    }
    writeln!(out, "}}")
}
