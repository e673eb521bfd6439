//! Programs for PARI/GP, Sage and Magma that assign the result to variables. No text of the user's goes into them.

use std::io::{self, Write};

use hdme::analytic::Ball;
use hdme::{Element, Field, Polynomial};

use super::report::{Item, Report, texts};

/// The working precision has so many digits more than a printed number.
const SPARE_DIGITS: usize = 20;
/// GP's default stack, and about how much of it a character and an entry of a list take, in bytes. These were measured.
const GP_STACK: usize = 8_000_000;
const STACK_FOR_A_CHARACTER: usize = 3;
const STACK_FOR_AN_ENTRY: usize = 64;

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

/// The variable for a key. Some keys are built-in names in one of the systems.
fn variable<'a>(key: &'a str, report: &Report) -> &'a str {
    match key {
        "theta" => "thetas",
        "derivatives" if report.entries.iter().any(|(key, _)| *key == "theta") => "dthetas",
        "charpoly" if report.field.characteristic().is_some() => "frobenius",
        "charpoly" => "hecke",
        other => other,
    }
}

/// A statement that lets GP's stack grow, if a program is too large for the default one. GP leaves `read` when it does that.
fn room_in_gp(program: &[u8]) -> Option<String> {
    let entries = program.iter().filter(|&&byte| byte == b',').count();
    let needed = STACK_FOR_A_CHARACTER * program.len() + STACK_FOR_AN_ENTRY * entries;
    (needed > GP_STACK).then(|| {
        format!(
            "if(max(default(parisize), default(parisizemax)) < {needed}, \
             warning(\"this file needs a larger stack; if read() has stopped here, call it again\"); default(parisizemax, {}));",
            4 * needed
        )
    })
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

    /// Defines a second finite field L, with its generator b.
    fn extension(self, field: &Field) -> Option<String> {
        let (p, m) = (field.characteristic()?, brackets(field.modulus()?.iter().map(ToString::to_string)));
        Some(self.spell(Spelling {
            gp: format!("b = ffgen(Mod(1, {p}) * Polrev({m}, 'b), 'b); L = b^0;"),
            sage: format!("L = GF({p}^{}, 'b', modulus=GF({p})['b']({m})); b = L.gen()", field.degree()),
            magma: format!("L<b> := ext<GF({p}) | Polynomial(GF({p}), {m})>;"),
        }))
    }

    /// An element that is not of K: a rational number, or an element of L.
    fn foreign_element(self, x: &Element) -> String {
        match x.field().characteristic() {
            None => x.to_string(),
            Some(_) => format!(
                "{}({})",
                self.spell(Spelling { gp: "L*", sage: "L", magma: "L!" }),
                x.to_string().replace('a', "b")
            ),
        }
    }

    /// A polynomial that is not over K.
    fn foreign_polynomial(self, f: &Polynomial) -> String {
        let coefficients = texts(&f.coefficients(), |c| self.foreign_element(c)).join(", ");
        let is_rational = f.field().characteristic().is_none();
        match self {
            Self::Gp => format!("Polrev([{coefficients}], 'x)"),
            Self::Sage => format!("{}['x']([{coefficients}])", if is_rational { "QQ" } else { "L" }),
            Self::Magma => format!("Polynomial([{}| {coefficients}])", if is_rational { "Rationals()" } else { "L" }),
        }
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

    fn item(self, item: &Item, field: &Field) -> String {
        let all = |items: &[Item]| items.iter().map(|item| self.item(item, field)).collect::<Vec<_>>();
        match (item, self) {
            (Item::Absent, _) => self.spell(Spelling { gp: "[]", sage: "None", magma: "[]" }).into(),
            (Item::Flag(true), _) => self.spell(Spelling { gp: "1", sage: "True", magma: "true" }).into(),
            (Item::Flag(false), _) => self.spell(Spelling { gp: "0", sage: "False", magma: "false" }).into(),
            (Item::Word(word), _) => format!("\"{word}\""),
            (Item::Count(count), _) => count.to_string(),
            (Item::Element(x), _) if x.field() != field => self.foreign_element(x),
            (Item::Polynomial(f), _) if f.field() != field => self.foreign_polynomial(f),
            (Item::Element(x), _) => self.element(x),
            (Item::Polynomial(f), _) => self.polynomial(f),
            (Item::Curve(curve), _) => brackets([curve.f(), curve.h()].map(|f| self.polynomial(f))),
            (Item::Ball(ball), _) => {
                let [re, im, _] = ball.to_decimal();
                self.spell(Spelling {
                    gp: format!("({re}) + ({im})*I"),
                    sage: format!("C('{re}', '{im}')"),
                    // Magma reads a decimal without a precision to 30 digits.
                    magma: format!("C![{re}p{}, {im}p{}]", re.len() + SPARE_DIGITS, im.len() + SPARE_DIGITS),
                })
            }
            (Item::List(items), _) => brackets(all(items)),
            (Item::Matrix(rows), Self::Gp) => format!("Mat({}~)", brackets(all(rows))),
            (Item::Matrix(rows), _) => format!("Matrix({})", brackets(all(rows))),
            (Item::Record(entries), _) => {
                let values = entries.iter().map(|(_, item)| self.item(item, field)).collect::<Vec<_>>().join(", ");
                if self == Self::Magma { format!("[* {values} *]") } else { format!("[{values}]") }
            }
        }
    }

    pub fn write(self, out: &mut dyn Write, report: &Report) -> io::Result<()> {
        if self != Self::Gp {
            return self.write_statements(out, report);
        }

        let mut program = Vec::new();
        self.write_statements(&mut program, report)?;
        room_in_gp(&program).iter().try_for_each(|statement| writeln!(out, "{statement}"))?;
        out.write_all(&program)
    }

    fn write_statements(self, out: &mut dyn Write, report: &Report) -> io::Result<()> {
        let comment = self.spell(Spelling { gp: "\\\\", sage: "#", magma: "//" });
        report.notes.iter().try_for_each(|note| writeln!(out, "{comment} {note}"))?;
        if let Some(ball) = report.entries.iter().find_map(|(_, item)| first_ball(item)) {
            let digits = ball.to_decimal()[0].len() + SPARE_DIGITS;
            writeln!(out, "{comment} These are the centres of balls. Their last three digits are not certain.")?;
            match self {
                Self::Gp => writeln!(out, "default(realprecision, max(default(realprecision), {digits}));")?,
                Self::Sage => writeln!(out, "C = ComplexField({})", digits * 10 / 3)?,
                Self::Magma => writeln!(out, "C := ComplexField({digits});")?,
            }
        } else {
            writeln!(out, "{}", self.field(&report.field))?;
            report
                .extension
                .iter()
                .filter_map(|field| self.extension(field))
                .try_for_each(|line| writeln!(out, "{line}"))?;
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
            writeln!(out, "{}", self.assign(variable(name, report), &self.item(item, &report.field)))?;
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
