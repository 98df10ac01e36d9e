//! Random TinyRust+ programs that are well typed and end.
//!
//! The text is written in one go, top down. Four things make it a good test:
//!
//! - Values come from the input and flow into checksums that are printed, so little folds away or is dead.
//! - Each program uses a random subset of the [`Feature`]s, and so has much of each (swarm testing: Groce and others,
//!   2012). Its literals and inputs cluster round a few numbers, so comparisons are often decided by one.
//! - The invariants of [`Type`] keep it from faulting, except at hazards, which the input sets off one at a time.
//! - Loops are counted, methods call earlier ones or recurse on a falling depth, and a budget bounds the total work.

mod body;
mod classes;
mod conditions;
mod expressions;
mod hazards;
mod loops;
mod methods;
mod model;
mod statements;

use body::Body;
use model::{Class, Method, Type};
use tinyrustc::Language;

use crate::{Case, Random};

#[derive(Clone, Copy)]
enum Feature {
    Arrays,
    Objects,
    Inheritance,
    Links,
    Boxing,
    Strings,
    Flags,
    Loops,
    /// Enough rounds to enter an unrolled loop.
    LongLoops,
    Branches,
    Chains,
    Relations,
    EarlyReturns,
    Calls,
    Recursion,
    ManyArguments,
    Pressure,
    Rotations,
    Aliasing,
    Division,
    Extremes,
    Printing,
    Input,
    Hazards,
}

const EXTREMES: [i32; 12] =
    [i32::MAX, i32::MIN, i32::MAX, i32::MIN, 1 << 30, -(1 << 30), 1 << 16, 1 << 15, -(1 << 15), 46_341, 256, 0];
const TEXTS: [&str; 9] = ["", "a", "b", "ab", "ñ", "año", "€5", "🦀", "tab, λ and 字 in a longer one"];

/// A weight, and a way to write a statement, which gives up if what it needs is not in scope.
type Choice<G> = (usize, fn(&mut G) -> Option<()>);

struct Generator<'a> {
    random: &'a Random,
    /// One bit for each feature.
    features: u64,
    /// The numbers that literals and inputs cluster round.
    favourites: [i32; 3],
    /// The least length of any array.
    shortest: i32,
    classes: Vec<Class>,
    /// How many classes have their constructor, and so can be instantiated.
    constructible: usize,
    methods: Vec<Method>,
    /// The static methods, which all belong to the class `Tools`.
    tools: String,
    /// What `main` reads, a line each.
    reads: Vec<Type>,
    hazards: i32,
    names: usize,
    body: Body,
}

pub fn generate(random: &Random) -> Case {
    let mut generator = Generator::new(random);
    generator.declare_classes();
    generator.define_methods();
    let main = generator.define_main();
    Case {
        language: Language::TINY_RUST,
        text: generator.classes_text() + &main,
        inputs: generator.inputs(),
        fuel: 150_000,
    }
}

impl<'a> Generator<'a> {
    fn new(random: &'a Random) -> Self {
        let common = [Feature::Arrays, Feature::Objects, Feature::Loops, Feature::Calls, Feature::Inheritance];
        let common = common.iter().fold(0, |bits, &feature| bits | 1 << feature as u32);
        let mut generator = Self {
            random,
            features: random.bits() | (random.bits() & common),
            favourites: [(); 3].map(|()| random.within(-2..=12)),
            shortest: random.within(3..=6),
            classes: Vec::new(),
            constructible: 0,
            methods: Vec::new(),
            tools: String::new(),
            reads: Vec::new(),
            hazards: 0,
            names: 0,
            body: Body::default(),
        };
        if generator.has(Feature::Extremes) {
            generator.favourites[0] = random.pick(&EXTREMES);
        }
        generator
    }

    fn has(&self, feature: Feature) -> bool {
        self.features >> feature as u32 & 1 == 1
    }

    /// The weight of a choice that belongs to `feature`.
    fn weight(&self, feature: Feature, weight: usize) -> usize {
        if self.has(feature) { weight } else { 0 }
    }

    /// Tries weighted choices until one applies. One of them always must.
    fn choose(&mut self, choices: &[Choice<Self>]) {
        loop {
            let choice = self.random.weighted(choices.iter().copied()).expect("some choice has a weight");
            if choice(self).is_some() {
                return;
            }
        }
    }

    /// A bound on the length of any array, and on the rounds of a loop.
    fn longest(&self) -> i32 {
        self.shortest * if self.has(Feature::LongLoops) { 6 } else { 2 }
    }

    fn fresh_name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn number(&self) -> i32 {
        let extreme = self.has(Feature::Extremes);
        match self.random.below(10) {
            0..=4 => self.random.pick(&self.favourites).wrapping_add(self.random.within(-1..=1)),
            5 if extreme => self.random.pick(&EXTREMES).wrapping_add(self.random.within(-2..=2)),
            6 if extreme => self.random.bits() as i32 >> self.random.below(20),
            7 => 1 << self.random.below(if extreme { 32 } else { 6 }),
            _ => self.random.within(-2..=5),
        }
    }

    /// Some inputs on which nothing should go wrong, then one for each of a few hazards.
    fn inputs(&self) -> Vec<String> {
        let mut risks: Vec<_> = (1..=self.hazards).collect();
        self.random.shuffle(&mut risks);
        let line = |ty, risk: i32| match ty {
            Type::Risk => risk.to_string(),
            Type::Small => self.random.within(0..=self.shortest - 1).to_string(),
            Type::Bool => self.random.pick(&["true", "false", "1", " 0 "]).into(),
            Type::Char | Type::Str => self.random.pick(&TEXTS).into(),
            _ => self.number().to_string(),
        };
        let input = |risk| self.reads.iter().map(|&ty| line(ty, risk) + "\n").collect::<String>() + "surplus\n";
        [0; 3].into_iter().chain(risks).take(8).map(input).collect()
    }
}
