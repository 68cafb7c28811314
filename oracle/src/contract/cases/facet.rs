//! Small enumerations whose values have both a number and a wording.

/// One way of telling steps apart.
pub(crate) trait Facet: Copy {
    /// How many values it has.
    const SIZE: u32;

    /// A different number below [`Self::SIZE`] for each value.
    fn code(self) -> u32;

    /// The value with this code, in words.
    fn label(code: u32) -> String;
}

/// Defines enums that are [`Facet`]s. A variant is `Name "wording"`, or
/// `Name(part: Facet, …) "wording with {part}"`.
macro_rules! facets {
    ($($(#[$doc:meta])* $visibility:vis enum $name:ident {
        $($variant:ident $(($($part:ident: $facet:ty),+))? $wording:literal,)+
    })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq)]
        $visibility enum $name {
            $($variant $(($($facet),+))?,)+
        }

        const _: () = {
            use $crate::contract::cases::Facet;

            enum Variant {
                $($variant,)+
            }

            /// The first code of each variant, and then the number of codes.
            const STARTS: &[u32] = &{
                let mut starts = [0, $(1 $($(* <$facet>::SIZE)+)?),+];
                let mut at = 1;
                while at < starts.len() {
                    starts[at] += starts[at - 1];
                    at += 1;
                }
                starts
            };

            impl Facet for $name {
                const SIZE: u32 = STARTS[STARTS.len() - 1];

                #[inline(always)]
                fn code(self) -> u32 {
                    match self {$(
                        Self::$variant $(($($part),+))? => {
                            let within = 0;
                            $($(let within = within * <$facet>::SIZE + $part.code();)+)?
                            STARTS[Variant::$variant as usize] + within
                        }
                    )+}
                }

                fn label(code: u32) -> String {
                    $(if code < STARTS[Variant::$variant as usize + 1] {
                        $(
                            let start = STARTS[Variant::$variant as usize];
                            let stride = STARTS[Variant::$variant as usize + 1] - start;
                            $(
                                let stride = stride / <$facet>::SIZE;
                                let $part = <$facet>::label((code - start) / stride % <$facet>::SIZE);
                            )+
                        )?
                        return format!($wording $($(, $part = $part)+)?);
                    })+
                    unreachable!("a code comes from a value")
                }
            }
        };
    )+};
}
pub(crate) use facets;

/// Makes a [`Facet`] of an enum of operators, given an array of all of them.
macro_rules! spelled {
    ($operator:ty, $all:expr) => {
        impl $crate::contract::cases::Facet for $operator {
            const SIZE: u32 = $all.len() as u32;

            #[inline(always)]
            fn code(self) -> u32 {
                self as u32
            }

            fn label(code: u32) -> String {
                let operator = $all.into_iter().find(|&operator| operator as u32 == code);
                format!("`{}`", operator.expect("the array has every operator"))
            }
        }
    };
}
pub(crate) use spelled;
