//! Rules 12 to 16 and 24 to 31, with the source's `java_array_support`.

use std::iter::repeat_n;

use super::arguments::{converted_to_values, stepped_argument};
use super::{Diverted, Fired, Premise};
use crate::contract::{Location, Machine, World};
use crate::typol_java::machine::{Stage, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::{Type, api};
use crate::typol_java::values::Value;

impl Thread<'_> {
    pub(super) fn array_access(&mut self) -> Fired {
        if self.is_written() {
            return Ok(self.turn(Stage::Converted, Rule::ConvertArrayAccessToSemArrayAccess));
        }
        Ok(match *self.operands() {
            [] => self.descend(Rule::ComplexArrayAccessArrayEvaluation),
            [_] => self.descend(Rule::ComplexArrayAccessIndexEvaluation),
            [Value::Null, ..] => self.null_pointer(Rule::ComplexArrayAccessNullPointer),
            [array, index, ..] => {
                let (array, index) =
                    self.in_bounds(array, index, Rule::ComplexArrayAccessGetElement)?;
                self.give(self.objects.cells(array)[index], Rule::ComplexArrayAccessGetElement)
            }
        })
    }

    /// `setArrayElement`
    pub(super) fn set_element(&mut self, array: Value, index: Value, value: Value) -> Fired {
        const RULE: Rule = Rule::ComplexArrayAssignmentSetElement;
        let (array, index) = self.in_bounds(array, index, RULE)?;
        let (stored, element) = (self.type_of(value), self.objects.type_of(array).element());
        if stored.is_reference() && element.is_some_and(|of| !self.table().is_subtype(stored, of)) {
            return Ok(self.throw_new(api::ARRAY_STORE, &self.table().jvm_name(stored), RULE));
        }
        self.objects.cells_mut(array)[index] = value;
        Ok(self.give(value, RULE))
    }

    /// Or else `rule` throws.
    #[inline]
    pub(in crate::typol_java) fn in_bounds(
        &mut self,
        array: Value,
        index: Value,
        rule: Rule,
    ) -> Premise<(Location, usize)> {
        let (array, index) = match (array, index) {
            (Value::Ref(array), Value::Int(index))
                if self.objects.type_of(array).dimensions > 0 =>
            {
                (array, index)
            }
            _ => return Err(self.wrong_kind("indexing needs an array and an `int`")),
        };
        let length = self.objects.cells(array).len();
        match usize::try_from(index) {
            Ok(index) if index < length => Ok((array, index)),
            _ => {
                let message = format!("Index {index} out of bounds for length {length}");
                Err(Diverted::By(self.throw_new(api::ARRAY_INDEX, &message, rule)))
            }
        }
    }

    /// `whole` is the type of the outermost array; rule 29 makes tasks for the inner ones.
    pub(super) fn new_array(&mut self, whole: Type, world: &mut World) -> Fired {
        let written = self.task.node.operands.len() as u8;
        let with_sizes = |sizes: u8| whole.with_dimensions(whole.dimensions - (written - sizes));
        Ok(match (self.task.stage, self.operands()) {
            (Stage::Written, _) => {
                self.task.stage = Stage::Converted;
                self.next_argument(0, Rule::ConvertNewArrayDefaultValues, world)
            }
            (Stage::Converted, _) if !self.is_evaluated() => {
                self.next_argument(0, Rule::CreateNewArrayEvaluateSizes, world)
            }
            (Stage::Converted, _) => {
                converted_to_values(true, world);
                self.turn(Stage::Sized, Rule::CreateNewArraySizesEvaluated)
            }
            (Stage::Filling(sizes), _) => self.fill(with_sizes(sizes), sizes, world)?,
            (_, &[size]) => {
                let (size, r#type) =
                    (self.size(size, Rule::CreateNewArrayOneDimensional)?, with_sizes(1));
                world.reserve(self.footprint().saturating_add(size * size_of::<Value>()))?;
                let element = r#type.element().map_or(Value::Null, Type::default_value);
                let array = self.objects.create(r#type, repeat_n(element, size));
                self.give(Value::Ref(array), Rule::CreateNewArrayOneDimensional)
            }
            // The source has no derivation for a negative size here. With 0, it never looks at the
            // other sizes.
            (_, sizes) => {
                let (first, count) = (sizes[0], sizes.len() as u8);
                self.size(first, Rule::CreateNewArrayMultiDimensional)?;
                self.turn(Stage::Filling(count), Rule::CreateNewArrayMultiDimensional)
            }
        })
    }

    /// Or else `rule` throws.
    pub(in crate::typol_java) fn size(&mut self, size: Value, rule: Rule) -> Premise<usize> {
        let Value::Int(size) = size else { return Err(self.wrong_kind("a size is an `int`")) };
        usize::try_from(size)
            .map_err(|_| Diverted::By(self.throw_new(api::NEGATIVE_SIZE, &size.to_string(), rule)))
    }

    /// Rules 30 and 31 on the list that `makeNewArrayExprList` stands for.
    fn fill(&mut self, r#type: Type, sizes: u8, world: &mut World) -> Fired {
        let (base, sizes) = (self.task.base as usize, usize::from(sizes));
        let wanted = self.size(self.values[base], Rule::CreateNewArrayMultiDimensional)?;
        let made = self.operands().len() - sizes;
        if made == wanted {
            return Ok(self.create_array(r#type, base + sizes, world));
        }
        stepped_argument(made > 0, made + 1 < wanted, world);
        self.push(self.task.node);
        self.drop_operands();
        self.values.extend_from_within(base + 1..base + sizes);
        self.task.pending = &[];
        Ok(self.turn(Stage::Sized, Rule::CreateNewInitializedArrayEvaluateElements))
    }

    pub(super) fn initialised_array(&mut self, r#type: Type, world: &mut World) -> Rule {
        if self.is_evaluated() {
            return self.create_array(r#type, self.task.base as usize, world);
        }
        self.next_argument(0, Rule::CreateNewInitializedArrayEvaluateElements, world)
    }

    fn create_array(&mut self, r#type: Type, from: usize, world: &mut World) -> Rule {
        converted_to_values(from < self.values.len(), world);
        let array = self.objects.create(r#type, self.values.drain(from..));
        self.give(Value::Ref(array), Rule::CreateNewInitializedArrayCreation)
    }
}
