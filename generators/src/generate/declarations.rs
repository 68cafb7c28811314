//! Classes, traits, fields and the signatures of methods.

use super::{Builder, SelectorNote, Shape};
use crate::portable::{
    Body, Class, ClassId, ClassKind, Feature, Field, FieldId, Method, Name, Selector, SelectorId,
    Start, Type,
};

impl Builder<'_, '_> {
    /// Beyond a few classes and selectors, more size goes into longer bodies.
    pub(super) fn declarations(&mut self, size: usize) {
        let room = (size / 100).min(5);
        let classes = match room {
            _ if !self.has(Feature::Classes) => 0,
            0 => usize::from(self.dice.percent(size + 10)),
            _ if self.shape == Shape::Hierarchy => 6 + self.dice.below(4),
            // Many faults need a second class.
            _ => 1 + usize::from(self.is_faulty) + self.dice.below(room + 1),
        };
        if self.has(Feature::Traits) && classes > 0 {
            (0..=self.dice.below(room.min(2) + 2) + self.more(Shape::Traits, 3))
                .for_each(|_| self.class(ClassKind::Trait, false));
        }
        if self.has(Feature::Exceptions) {
            (0..=self.dice.below(3) + self.more(Shape::Hierarchy, 1))
                .for_each(|_| self.class(ClassKind::Throwable, false));
        }
        (1..=classes).for_each(|number| self.class(ClassKind::Plain, number == classes));
        if classes > 0 {
            let selectors = match self.shape {
                Shape::Hierarchy | Shape::Traits => 1 + self.dice.below(3),
                _ => 1 + self.dice.below(room + 1) + room / 2 + self.more(Shape::Methods, 6),
            };
            (0..selectors).for_each(|_| self.selector());
        }
    }

    /// So many more of something in a program of this shape, and none in any other.
    fn more(&self, shape: Shape, count: usize) -> usize {
        if self.shape == shape { count } else { 0 }
    }

    /// The last class mixes in every trait that has no instance yet.
    fn class(&mut self, kind: ClassKind, is_last: bool) {
        let id = ClassId(self.program.classes.len() as u32);
        let is_trait = |class: &&Class| class.kind == ClassKind::Trait;
        let traits = self.program.classes().filter(is_trait).count();
        let name = match kind {
            ClassKind::Trait => Name::nth(Name::TRAITS, traits),
            _ => Name::nth(Name::CLASSES, id.index() - traits),
        };
        let parent = self.parent(kind);
        let mut mixed = Vec::new();
        for above in (0..traits as u32).map(ClassId).filter(|_| kind != ClassKind::Throwable) {
            if self.dice.percent(55) || is_last && self.instance_class(above).is_none() {
                mixed.insert(self.dice.below(mixed.len() + 1), above);
            }
        }
        let (fields, statics, methods, init, ancestry) = Default::default();
        let style = self.dice.style();
        let class = Class {
            id,
            name,
            kind,
            parent,
            traits: mixed,
            fields,
            statics,
            methods,
            init,
            ancestry,
            style,
        };
        self.program.classes.push(Some(class));
        self.program.linearise(id);
        self.spent += 7;
        self.fields(id);
    }

    /// Throwable classes have one root, so that one handler can catch them all.
    fn parent(&mut self, kind: ClassKind) -> Option<ClassId> {
        let inherits = match kind {
            ClassKind::Plain => {
                self.sometimes(Feature::Inheritance, 85 + self.more(Shape::Hierarchy, 15))
            }
            ClassKind::Throwable => true,
            ClassKind::Trait => false,
        };
        let peers = self.program.classes().filter(|class| inherits && class.kind == kind);
        if self.dice.percent(55 + self.more(Shape::Hierarchy, 35)) {
            peers.last()
        } else {
            self.dice.pick(peers)
        }
        .map(|class| class.id)
    }

    fn fields(&mut self, id: ClassId) {
        let kind = self.program[id].kind;
        let is_root = self.program[id].parent.is_none() && kind != ClassKind::Trait;
        let count = match kind {
            ClassKind::Plain if self.shape == Shape::Hierarchy => self.dice.below(2),
            ClassKind::Plain if is_root => self.dice.below(3) + self.more(Shape::Fields, 5),
            ClassKind::Plain => self.dice.below(3),
            _ => self.dice.below(4) / 3,
        };
        if is_root && self.dice.percent(90) {
            self.field(id, Type::Int, Start::Argument);
        }
        for _ in 0..count {
            let (ty, start) = self.field_type(id);
            self.field(id, ty, start);
        }
        if kind == ClassKind::Plain && self.sometimes(Feature::Statics, 60) {
            let name = Name::new("s").numbered(id.0);
            let start = Start::Constant(self.dice.between(-9, 99));
            let field =
                self.add_field(Field { name, owner: id, ty: Type::Int, start, is_final: false });
            self.program[id].statics.push(field);
        }
    }

    fn field_type(&mut self, id: ClassId) -> (Type, Start) {
        let chance = if self.is_faulty { 70 } else { 45 };
        if self.program[id].kind == ClassKind::Plain && self.sometimes(Feature::Links, chance) {
            let earlier = self
                .program
                .classes()
                .filter(|class| class.kind == ClassKind::Plain && class.id < id);
            return match self.dice.pick(earlier).map(|class| class.id) {
                Some(class) if self.program.inherits(id, class) && self.dice.percent(40) => {
                    (Type::Object(class), Start::This)
                }
                Some(class) if self.dice.percent(75) => (Type::Object(class), Start::Argument),
                _ => (Type::Object(id), Start::This),
            };
        }
        match self.plain_type() {
            Type::Int if self.dice.percent(35) => {
                (Type::Int, Start::Constant(self.dice.between(-9, 99)))
            }
            ty => (ty, Start::Argument),
        }
    }

    fn field(&mut self, owner: ClassId, ty: Type, start: Start) {
        let name = self.field_name(owner);
        let is_final = start != Start::This && self.sometimes(Feature::FinalFields, 35);
        let field = self.add_field(Field { name, owner, ty, start, is_final });
        self.program[owner].fields.push(field);
    }

    fn add_field(&mut self, field: Field) -> FieldId {
        self.spent += 8;
        self.program.fields.push(field);
        FieldId(self.program.fields.len() as u32 - 1)
    }

    /// Any class may mix a trait in, so a trait's fields have names that nothing else has.
    fn field_name(&mut self, class: ClassId) -> Name {
        if self.program[class].kind == ClassKind::Trait {
            return Name::new("k").numbered(self.program.fields.len() as u32);
        }
        let hides = self.sometimes(Feature::Hiding, 50);
        let program = &self.program;
        let taken = program.all_fields(class).map(|field| &program[field]);
        let hideable = taken.clone().filter(|field| {
            program[field.owner].kind != ClassKind::Trait
                && program[class].fields.iter().all(|&own| program[own].name != field.name)
        });
        if hides && let Some(field) = self.dice.pick(hideable) {
            return field.name;
        }
        let mut names = (self.dice.below(3)..).map(|index| Name::nth(Name::FIELDS, index));
        names
            .find(|&name| taken.clone().all(|field| field.name != name))
            .expect("names never run out")
    }

    /// A type without classes in it.
    fn plain_type(&mut self) -> Type {
        match self.dice.below(16) {
            0 | 1 if self.has(Feature::Logic) => Type::Bool,
            2 | 7 if self.has(Feature::Reals) => Type::Real,
            3 | 4 if self.has(Feature::Strings) => Type::Text,
            5 | 6 if self.has(Feature::Arrays) => {
                Type::Array(None, self.dice.one_of(&[1, 1, 1, 2, 2, 3]))
            }
            _ => Type::Int,
        }
    }

    /// A type of which a value can be written anywhere.
    pub(super) fn value_type(&mut self) -> Type {
        match self.dice.percent(30).then(|| self.class_type()).flatten() {
            Some(class) if self.sometimes(Feature::Arrays, 15) => Type::Array(Some(class), 1),
            Some(class) => Type::Object(class),
            None => self.plain_type(),
        }
    }

    /// A class or trait that variables may be declared with.
    pub(super) fn class_type(&mut self) -> Option<ClassId> {
        let with_traits = self.has(Feature::TraitTypes);
        let usable =
            self.program.classes().filter(|class| with_traits || class.kind != ClassKind::Trait);
        // A constructor that made objects might never end.
        let usable = usable.filter(|_| !self.here.is_constructing);
        self.dice.pick(usable).map(|class| class.id)
    }

    /// The oldest class whose instances have this type.
    pub(super) fn instance_class(&self, ty: ClassId) -> Option<ClassId> {
        let mut classes = self.program.classes().filter(|class| class.kind != ClassKind::Trait);
        classes.find(|class| class.ancestry.contains(&ty)).map(|class| class.id)
    }

    /// A class or trait that is or inherits `class`, and may be written as a type.
    pub(super) fn class_below(&mut self, class: ClassId) -> ClassId {
        let below = self
            .program
            .classes()
            .filter(|below| below.kind != ClassKind::Trait && below.ancestry.contains(&class));
        self.dice.pick(below).map_or(class, |below| below.id)
    }

    /// `class` or one of its ancestors, that may be written as a type.
    pub(super) fn class_above(&mut self, class: ClassId) -> ClassId {
        let (program, with_traits) = (&self.program, self.has(Feature::TraitTypes));
        let above = program[class]
            .ancestry
            .iter()
            .filter(|&&above| with_traits || program[above].kind != ClassKind::Trait);
        self.dice.pick(above).copied().unwrap_or(class)
    }

    fn selector(&mut self) {
        let homes = self.program.classes().filter(|class| class.kind != ClassKind::Throwable);
        let Some(home) = self.dice.pick(homes).map(|class| class.id) else { return };
        // Methods high in the hierarchy are the ones that get inherited and overridden.
        let home = if self.dice.percent(60) {
            self.dice.one_of(&self.program[home].ancestry)
        } else {
            home
        };
        let is_static =
            self.program[home].kind == ClassKind::Plain && self.sometimes(Feature::Statics, 35);
        let is_recursive = self.sometimes(Feature::Recursion, 30);
        let mut parameters = if is_recursive { vec![Type::Int] } else { Vec::new() };
        // With the depth, that is one for each name that variables have.
        let is_long = (self.shape == Shape::Parameters || self.is_faulty) && self.dice.percent(50);
        for _ in
            0..self.dice.one_of(if is_long { &[3, 4, 5, 5, 6] } else { &[0, 1, 1, 1, 2, 2, 3] })
        {
            parameters.push(self.parameter_type());
        }
        let result = match self.dice.below(10) {
            0 | 1 if self.has(Feature::VoidMethods) => Type::Void,
            2 | 3 if self.has(Feature::Covariance) => {
                Type::Object(self.program[home].parent.unwrap_or(self.class_below(home)))
            }
            2..5 => self.value_type(),
            _ => Type::Int,
        };
        let name = Name::nth(Name::METHODS, self.program.selectors.len());
        let mut selector =
            Selector { name, parameters, result, is_static, style: self.dice.style() };
        let home = if is_recursive { None } else { self.overload(&mut selector) }.unwrap_or(home);
        let id = self.program.add_selector(selector);
        self.notes.push(SelectorNote { home: Some(home), is_recursive, is_called: false });
        self.method(home, id);
        self.overrides(home, id);
    }

    fn parameter_type(&mut self) -> Type {
        if self.sometimes(Feature::MethodValues, 20)
            && let Some(selector) = self.valuable_selector()
        {
            return Type::Function(selector);
        }
        self.value_type()
    }

    /// Perhaps turns the selector into an overload of an older one, and gives that one's home.
    fn overload(&mut self, selector: &mut Selector) -> Option<ClassId> {
        self.sometimes(Feature::Overloading, 60).then_some(())?;
        let older = self.dice.below(self.notes.len());
        let home = self.notes.get(older)?.home?;
        let mut overload =
            Selector { result: selector.result, ..self.program.selectors[older].clone() };
        match overload.parameters.iter_mut().find(|ty| ty.class().is_some()) {
            Some(Type::Object(class)) if self.dice.percent(80) => {
                let below = self.class_below(*class);
                *class = if below == *class { self.class_above(below) } else { below };
            }
            _ => overload.parameters.clone_from(&selector.parameters),
        }
        let clashes = |other: &Selector| {
            other.name == overload.name && other.parameters == overload.parameters
        };
        (!self.program.selectors.iter().any(clashes)).then(|| *selector = overload)?;
        Some(home)
    }

    fn overrides(&mut self, home: ClassId, selector: SelectorId) {
        for class in (home.0 + 1..self.program.classes.len() as u32).map(ClassId) {
            let chance = match self.program[class].kind {
                _ if self.program[selector].is_static || !self.program.inherits(class, home) => 0,
                ClassKind::Trait => 60,
                _ if self.has(Feature::Traits) || self.shape != Shape::Ordinary => 25,
                _ => 45,
            };
            if self.dice.percent(chance) {
                self.method(class, selector);
            }
        }
    }

    /// Declares a method. Its variables and body come later.
    fn method(&mut self, class: ClassId, selector: SelectorId) {
        let inherited = self.program.resolve(class, selector).map(|(_, method)| method.result);
        let result = match inherited {
            // Narrower results from two traits could contradict each other.
            Some(Type::Object(wide))
                if self.has(Feature::Covariance) && !self.has(Feature::Traits) =>
            {
                Type::Object(self.class_below(wide))
            }
            _ => inherited.unwrap_or(self.program[selector].result),
        };
        let body = Body { block: Vec::new(), result: None };
        self.spent += 8 + 3 * self.program[selector].parameters.len();
        self.program[class].methods.push(Method { selector, parameters: Vec::new(), result, body });
    }
}
