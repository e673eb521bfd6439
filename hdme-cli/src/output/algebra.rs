//! Programs for PARI/GP, Sage and Magma that assign the result to variables. No text of the user's goes into them.

use std::io::{self, Write};

use hdme::analytic::Ball;
use hdme::{Element, Field, Polynomial};

use super::report::{Item, Report, texts};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum System {
    Gp,
    Sage,
    Magma,
}

fn brackets(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

fn first_ball(item: &Item) -> Option<&Ball> {
    match item {
        Item::Ball(ball) => Some(ball),
        Item::List(items) | Item::Matrix(items) => first_ball(items.first()?),
        _ => None,
    }
}

/// One thing as each system writes it.
struct Spelling<T> {
    gp: T,
    sage: T,
    magma: T,
}

impl System {
    fn spell<T>(self, spelling: Spelling<T>) -> T {
        match self {
            Self::Gp => spelling.gp,
            Self::Sage => spelling.sage,
            Self::Magma => spelling.magma,
        }
    }

    fn assign(self, name: &str, value: &str) -> String {
        // These keys are built-in names in one of the systems.
        let name = match name {
            "theta" => "thetas",
            "charpoly" => "hecke",
            "derivatives" => "dthetas",
            other => other,
        };
        match self {
            Self::Gp => format!("{name} = {value};"),
            Self::Sage => format!("{name} = {value}"),
            Self::Magma => format!("{name} := {value};"),
        }
    }

    /// Defines the field K with its generator a, and the polynomial ring R. In GP, K is the 1 of the field.
    fn field(self, field: &Field) -> String {
        let modulus = field.modulus().map(|modulus| brackets(modulus.iter().map(ToString::to_string)));
        let definition = match (self, field.characteristic(), modulus) {
            (Self::Gp, None, None) => "K = 1;".into(),
            (Self::Gp, Some(p), None) => format!("K = Mod(1, {p});"),
            (Self::Gp, None, Some(m)) => format!("a = Mod('a, Polrev({m}, 'a)); K = a^0;"),
            (Self::Gp, Some(p), Some(m)) => format!("a = ffgen(Mod(1, {p}) * Polrev({m}, 'a), 'a); K = a^0;"),
            (Self::Sage, None, None) => "K = QQ".into(),
            (Self::Sage, Some(p), None) => format!("K = GF({p})"),
            (Self::Sage, None, Some(m)) => format!("K = NumberField(QQ['a']({m}), 'a'); a = K.gen()"),
            (Self::Sage, Some(p), Some(m)) => {
                format!("K = GF({p}^{}, 'a', modulus=GF({p})['a']({m})); a = K.gen()", field.degree())
            }
            (Self::Magma, None, None) => "K := Rationals();".into(),
            (Self::Magma, Some(p), None) => format!("K := GF({p});"),
            (Self::Magma, None, Some(m)) => format!("K<a> := NumberField(Polynomial(Rationals(), {m}));"),
            (Self::Magma, Some(p), Some(m)) => format!("K<a> := ext<GF({p}) | Polynomial(GF({p}), {m})>;"),
        };
        definition
            + self.spell(Spelling { gp: "", sage: "\nR = K['x']; x = R.gen()", magma: "\nR<x> := PolynomialRing(K);" })
    }

    fn element(self, x: &Element) -> String {
        format!("{}({x})", self.spell(Spelling { gp: "K*", sage: "K", magma: "K!" }))
    }

    fn polynomial(self, f: &Polynomial) -> String {
        let coefficients = texts(&f.coefficients(), ToString::to_string).join(", ");
        match self {
            Self::Gp => format!("K*Polrev([{coefficients}], 'x)"),
            Self::Sage => format!("R([{coefficients}])"),
            Self::Magma => format!("R![K| {coefficients}]"),
        }
    }

    fn fractions(self, numerators: &[Polynomial], denominator: &str) -> String {
        brackets(numerators.iter().map(|f| format!("({}) * (1/{denominator})", self.polynomial(f))))
    }

    fn item(self, item: &Item) -> String {
        let all = |items: &[Item]| items.iter().map(|item| self.item(item)).collect::<Vec<_>>();
        match (item, self) {
            (Item::Absent, _) => self.spell(Spelling { gp: "[]", sage: "None", magma: "[]" }).into(),
            (Item::Flag(true), _) => self.spell(Spelling { gp: "1", sage: "True", magma: "true" }).into(),
            (Item::Flag(false), _) => self.spell(Spelling { gp: "0", sage: "False", magma: "false" }).into(),
            (Item::Word(word), _) => format!("\"{word}\""),
            (Item::Count(count), _) => count.to_string(),
            (Item::Element(x), _) => self.element(x),
            (Item::Polynomial(f), _) => self.polynomial(f),
            (Item::Curve(curve), _) => brackets([curve.f(), curve.h()].map(|f| self.polynomial(f))),
            (Item::Ball(ball), _) => {
                let [re, im, _] = ball.to_decimal();
                self.spell(Spelling {
                    gp: format!("({re}) + ({im})*I"),
                    sage: format!("C('{re}', '{im}')"),
                    magma: format!("C![{re}, {im}]"),
                })
            }
            (Item::List(items), _) => brackets(all(items)),
            (Item::Matrix(rows), Self::Gp) => format!("Mat({}~)", brackets(all(rows))),
            (Item::Matrix(rows), _) => format!("Matrix({})", brackets(all(rows))),
            (Item::Record(entries), _) => {
                let values = entries.iter().map(|(_, item)| self.item(item)).collect::<Vec<_>>().join(", ");
                if self == Self::Magma { format!("[* {values} *]") } else { format!("[{values}]") }
            }
        }
    }

    pub fn write(self, out: &mut dyn Write, report: &Report) -> io::Result<()> {
        let comment = self.spell(Spelling { gp: "\\\\", sage: "#", magma: "//" });
        report.notes.iter().try_for_each(|note| writeln!(out, "{comment} {note}"))?;
        if let Some(ball) = report.entries.iter().find_map(|(_, item)| first_ball(item)) {
            let digits = ball.to_decimal()[0].len() + 20;
            writeln!(out, "{comment} These are the centres of balls. Their last three digits are not certain.")?;
            match self {
                Self::Gp => writeln!(out, "default(realprecision, max(default(realprecision), {digits}));")?,
                Self::Sage => writeln!(out, "C = ComplexField({})", digits * 10 / 3)?,
                Self::Magma => writeln!(out, "C := ComplexField({digits});")?,
            }
        } else {
            writeln!(out, "{}", self.field(&report.field))?;
        }

        for (name, item) in &report.entries {
            if let Item::List(items) = item
                && let Some(Item::Record(entries)) = items.first()
            {
                writeln!(
                    out,
                    "{comment} Each entry is {}.",
                    brackets(entries.iter().map(|(name, _)| name.to_string()))
                )?;
            }
            writeln!(out, "{}", self.assign(name, &self.item(item)))?;
        }

        let Some(equations) = &report.equations else { return Ok(()) };
        writeln!(out, "{}", self.assign("den", &self.element(equations.denominator())))?;
        writeln!(out, "{}", self.assign("Psi", &self.fractions(equations.numerators(), "den")))?;
        let Some(derivatives) = equations.derivatives() else { return Ok(()) };
        writeln!(out, "{}", self.assign("dden", &self.element(derivatives.denominator())))?;
        writeln!(
            out,
            "{}",
            self.assign("dPsi", &brackets(derivatives.numerators().iter().map(|row| self.fractions(row, "dden"))))
        )
    }
}
