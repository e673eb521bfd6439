//! An isogeny class as a table for people: its curves, and then the matrix of degrees.

use std::io::{self, Write};

use hdme::{IsogenyClass, Member, MemberKind};

/// What stands for a member: its curve with what is not known of that, or its invariants.
pub fn name(member: &Member) -> String {
    match &member.kind {
        MemberKind::Jacobian(model) if model.is_up_to_twist => format!("{}, up to twist", model.curve),
        MemberKind::Jacobian(model) if !model.is_minimal => format!("{}, minimal false", model.curve),
        MemberKind::Jacobian(model) => model.curve.to_string(),
        MemberKind::Product => format!("{}, a product", member.surface),
        _ => member.surface.to_string(),
    }
}

/// Writes rows with every column but the last aligned to the right.
fn write_rows(out: &mut dyn Write, rows: &[Vec<String>], aligns_last: bool) -> io::Result<()> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let columns = rows.first().map_or(0, Vec::len);
    let widths: Vec<usize> =
        (0..columns).map(|column| if aligns_last || column + 1 < columns { width(column) } else { 0 }).collect();

    rows.iter().try_for_each(|row| {
        let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")).collect();
        writeln!(out, "  {}", cells.join("  "))
    })
}

pub fn write(out: &mut dyn Write, class: &IsogenyClass) -> io::Result<()> {
    let has_discriminants = !class.models.is_empty() && class.surfaces[0].field().characteristic().is_none();
    let row = |index: String, discriminant: String, name: String| {
        [Some(index), has_discriminants.then_some(discriminant), Some(name)].into_iter().flatten().collect()
    };

    let mut rows = vec![row(
        String::new(),
        "discriminant".into(),
        if class.models.is_empty() { "modular invariants" } else { "curve" }.into(),
    )];
    for (index, member) in class.members.iter().enumerate() {
        let model = member.model().filter(|_| has_discriminants);
        rows.push(row(
            index.to_string(),
            model.map_or("-".into(), |model| model.curve.discriminant().to_string()),
            name(member),
        ));
    }
    writeln!(out, "surfaces:")?;
    write_rows(out, &rows, false)?;

    let entry = |&degree: &u64| if degree == 0 { ".".into() } else { degree.to_string() };
    let heading =
        std::iter::once(String::new()).chain((0..class.surfaces.len()).map(|index| index.to_string())).collect();
    let degrees = class
        .degrees()
        .into_iter()
        .enumerate()
        .map(|(i, row)| std::iter::once(i.to_string()).chain(row.iter().map(entry)).collect());
    writeln!(out, "degrees:")?;
    write_rows(out, &std::iter::once(heading).chain(degrees).collect::<Vec<_>>(), true)
}
