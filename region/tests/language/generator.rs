//! Random programs that are well typed by construction.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

/// The definitions that generated expressions may use.
pub(crate) const PRELUDE: &str = "
    enum Shape { Dot, Bar(Length), Cross(Number, (Length, Bool)) }
    fn twice(f, a) { f(f(a)) }
    fn minus(a, b) { a - b }
    fn norm(a, b = a) { sqrt(a * a + b * b) }
";

#[derive(Clone, PartialEq)]
pub(crate) enum Type {
    /// The powers of length and of angle.
    Quantity(i8, i8),
    Bool,
    Text,
    Shape,
    Region,
    Pair(Box<Type>, Box<Type>),
    /// It has at least one item.
    List(Box<Type>),
    Function(Box<Type>, Box<Type>),
}

const NUMBER: Type = Type::Quantity(0, 0);
pub(crate) const LENGTH: Type = Type::Quantity(1, 0);
const ANGLE: Type = Type::Quantity(0, 1);

pub(crate) struct Generator {
    rng: TestRng,
    /// The types of the variables `v0`, `v1` and so on.
    pub(crate) scope: Vec<Type>,
}

impl Generator {
    pub(crate) fn new(seed: u64) -> Self {
        let seed = [seed.to_le_bytes(); 4].concat();
        Self { rng: TestRng::from_seed(RngAlgorithm::ChaCha, &seed), scope: Vec::new() }
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        self.rng.next_u32() as usize % count
    }

    fn pick<'a>(&mut self, words: &[&'a str]) -> &'a str {
        words[self.below(words.len())]
    }

    /// A multiple of a quarter, so that ties and edges are met.
    pub(crate) fn number(&mut self) -> f64 {
        self.below(33) as f64 / 4.0 - 4.0
    }

    fn any_type(&mut self) -> Type {
        match self.below(12) {
            0 | 1 => NUMBER,
            2 | 3 => LENGTH,
            4 => Type::Quantity(self.below(4) as i8 - 1, self.below(2) as i8),
            5 => Type::Bool,
            6 => Type::Text,
            7 => Type::Shape,
            8 => Type::Region,
            9 => Type::Pair(self.any_type().into(), self.any_type().into()),
            10 => Type::List(self.any_type().into()),
            _ => Type::Function(self.any_type().into(), self.any_type().into()),
        }
    }

    /// An expression that may use new variables of the given types.
    fn under(&mut self, bound: &[Type], ty: &Type, depth: u32) -> String {
        self.scope.extend_from_slice(bound);
        let body = self.expression(ty, depth);
        self.scope.truncate(self.scope.len() - bound.len());
        body
    }

    pub(crate) fn expression(&mut self, ty: &Type, depth: u32) -> String {
        let fitting: Vec<_> =
            (0..self.scope.len()).filter(|&index| self.scope[index] == *ty).collect();
        if !fitting.is_empty() && self.below(depth as usize * 2 + 4) < 3 {
            return format!("v{}", fitting[self.below(fitting.len())]);
        }
        let text = if depth > 0 && self.below(5) < 2 {
            self.general(ty, depth - 1)
        } else {
            self.specific(ty, depth)
        };
        format!("({text})")
    }

    /// A form that can have any type.
    fn general(&mut self, ty: &Type, depth: u32) -> String {
        let (other, a, b) = (self.any_type(), self.scope.len(), self.scope.len() + 1);
        let form = self.below(9);
        let mut part = |bound: &[Type], ty: &Type| self.under(bound, ty, depth);
        let list = |item: &Type| Type::List(item.clone().into());
        let function = |from: &Type| Type::Function(from.clone().into(), ty.clone().into());
        match form {
            0 | 1 => format!(
                "if {} {{ {} }} else {{ {} }}",
                part(&[], &Type::Bool),
                part(&[], ty),
                part(&[], ty)
            ),
            2 => format!("{{ let v{a} = {}; {} }}", part(&[], &other), part(&[other], ty)),
            3 => format!("{}({})", part(&[], &function(&other)), part(&[], &other)),
            4 => format!("{}.twice({})", part(&[], &function(ty)), part(&[], ty)),
            5 => format!("{}.1", part(&[], &Type::Pair(other.into(), ty.clone().into()))),
            6 => format!("{}[0]", part(&[], &list(ty))),
            7 => {
                let (items, start) = (part(&[], &list(&other)), part(&[], ty));
                format!("fold({items}, {start}, |v{a}, v{b}| {})", part(&[ty.clone(), other], ty))
            }
            _ => format!(
                "match {} {{ Cross(v{a}, (v{b}, true)) => {}, Bar(v{a}) if {} => {}, Dot | Bar(0) => {}, _ => {} }}",
                part(&[], &Type::Shape),
                part(&[NUMBER, LENGTH], ty),
                part(&[LENGTH], &Type::Bool),
                part(&[LENGTH], ty),
                part(&[], ty),
                part(&[], ty),
            ),
        }
    }

    /// A form that makes a value of this type.
    fn specific(&mut self, ty: &Type, depth: u32) -> String {
        let (below, next) = (depth.saturating_sub(1), self.scope.len());
        match ty {
            &Type::Quantity(length, angle) if depth == 0 => self.literal(length, angle),
            &Type::Quantity(length, angle) => self.quantity(length, angle, below),
            Type::Bool => self.condition(below, depth == 0),
            Type::Text => self.pick(&["\"a\"", "\"b\""]).into(),
            Type::Shape => match self.below(3) {
                0 => "Dot".into(),
                1 => format!("Bar({})", self.expression(&LENGTH, below)),
                _ => {
                    let pair = Type::Pair(LENGTH.into(), Type::Bool.into());
                    format!(
                        "Cross({}, {})",
                        self.expression(&NUMBER, below),
                        self.expression(&pair, below)
                    )
                }
            },
            Type::Region => self.region(below, depth == 0),
            Type::Pair(a, b) => {
                format!("{}, {}", self.expression(a, below), self.expression(b, below))
            }
            Type::List(item) if self.below(3) == 0 => {
                format!(
                    "for v{next} in 0..={} {{ {} }}",
                    self.below(3),
                    self.under(&[NUMBER], item, below)
                )
            }
            Type::List(item) => {
                let items: Vec<_> =
                    (0..=self.below(2)).map(|_| self.expression(item, below)).collect();
                format!("[{}]", items.join(", "))
            }
            Type::Function(from, to) => {
                format!("|v{next}| {}", self.under(&[(**from).clone()], to, below))
            }
        }
    }

    fn literal(&mut self, length: i8, angle: i8) -> String {
        match (self.number(), length, angle) {
            (0.0, ..) => "0".into(),
            (value, 0, 0) => format!("{value}"),
            (value, 1, 0) => format!("{value}{}", self.pick(&["mm", "mm", "mm", "pt"])),
            (value, 0, 1) => format!("{}deg", value * 60.0),
            (value, ..) => format!("{value} * pow(1mm, {length}) * pow(30deg, {angle})"),
        }
    }

    fn quantity(&mut self, length: i8, angle: i8, depth: u32) -> String {
        let ty = Type::Quantity(length, angle);
        let (form, sign) = (self.below(9), self.pick(&["+", "-", "%"]));
        let of_two = self.pick(&["min", "max", "hypot", "minus", "norm"]);
        let of_number = self.pick(&["floor", "ceil", "round", "exp", "ln", "abs"]);
        let (of_angle, to_angle) =
            (self.pick(&["sin", "cos", "tan"]), self.pick(&["asin", "acos", "atan"]));
        let mut part = |ty: &Type| self.expression(ty, depth);
        match form {
            0 | 1 => format!("{} {sign} {}", part(&ty), part(&ty)),
            2 => format!("{of_two}({}, -{})", part(&ty), part(&ty)),
            3 => format!("{} * {}", part(&Type::Quantity(length - 1, angle)), part(&LENGTH)),
            4 if length.abs() < 3 => {
                format!("sqrt({})", part(&Type::Quantity(length * 2, angle * 2)))
            }
            5 if ty == NUMBER => format!("{of_number}({})", part(&NUMBER)),
            6 if ty == NUMBER => format!("{of_angle}({})", part(&ANGLE)),
            7 if ty == NUMBER => format!("pow({}, {})", part(&NUMBER), part(&NUMBER)),
            5 if ty == ANGLE => format!("{to_angle}({})", part(&NUMBER)),
            6 if ty == ANGLE => format!("atan2({}, {})", part(&LENGTH), part(&LENGTH)),
            _ => format!("{} / {}", part(&Type::Quantity(length + 1, angle)), part(&LENGTH)),
        }
    }

    fn condition(&mut self, depth: u32, is_leaf: bool) -> String {
        let (form, order) =
            (self.below(if is_leaf { 2 } else { 7 }), self.pick(&["<", "<=", ">", ">=", "!="]));
        let connective = self.pick(&["&&", "||", "^", "==", "& !"]);
        let data = [Type::Text, Type::Shape, Type::List(Type::Bool.into())][self.below(3)].clone();
        let mut part = |ty: &Type| self.expression(ty, depth);
        match form {
            0 | 1 => format!("{} {order} {}", part(&LENGTH), part(&LENGTH)),
            2 => format!("{} {order} {}", part(&NUMBER), part(&NUMBER)),
            3 | 4 => format!("{} {connective} {}", part(&Type::Bool), part(&Type::Bool)),
            5 => format!("{} == {}", part(&data), part(&data)),
            _ => format!("contains({}, {}, {})", part(&Type::Region), part(&LENGTH), part(&LENGTH)),
        }
    }

    /// Its numbers are literals, since a shape cannot depend on a formula's point.
    fn region(&mut self, depth: u32, is_leaf: bool) -> String {
        let [a, b, c] = [(); 3].map(|()| self.number());
        let [width, height, radius] = [a, b, c].map(|size| size.abs() + 0.25);
        let operator = self.pick(&["|", "&", "-", "^", "& !"]);
        match if is_leaf { self.below(7) } else { 7 + self.below(9) } {
            0 => format!("circle({radius}mm)"),
            1 => format!("rect({width}mm, {height}mm, radius: {}mm)", radius / 4.0),
            2 => format!("ellipse({width}mm, {height}mm)"),
            3 => format!("sector({radius}mm, {}deg, {}deg)", a * 40.0, b * 40.0),
            4 => format!("half_plane({}deg) & rect_between(({a}mm, {b}mm), (0, 1cm))", c * 40.0),
            5 => format!(
                "polygon([(0, 0), ({a}mm, {b}mm), ({c}mm, 1mm), (-1mm, 2mm)], rule: \"evenodd\")"
            ),
            6 => format!("path(\"M0 0 Q{a} {b} 2 1 C1 3 {c} 2 -1 1Z\")"),
            7 => format!("{}.translate({a}mm, {b}mm)", self.expression(&Type::Region, depth)),
            8 => format!("{}.rotate({}deg)", self.expression(&Type::Region, depth), a * 41.0),
            9 => format!(
                "{}.shear({a} / 8, 0).scale({width}, -{height})",
                self.expression(&Type::Region, depth)
            ),
            10 => format!("union({})", self.expression(&Type::List(Type::Region.into()), depth)),
            11 => {
                let outer = std::mem::take(&mut self.scope);
                let condition = self.under(&[LENGTH, LENGTH], &Type::Bool, depth + 1);
                self.scope = outer;
                format!("implicit(|v0, v1| {condition}) & circle(9mm)")
            }
            _ => format!(
                "{} {operator} {}",
                self.expression(&Type::Region, depth),
                self.expression(&Type::Region, depth)
            ),
        }
    }
}
