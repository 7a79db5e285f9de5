//! The list of [`Method`]s, as enums that pass each call on to whichever was chosen.
//!
//! A trait object would be shorter, but the calls are generic over the number type, and must inline.

use super::method::{Cost, Method, NextDigit, Task};
use super::solve::Solver;
use super::{closed_form, small_table, table};
use crate::memory::OutOfMemory;
use crate::number::Number;

macro_rules! methods {
    ($($name:ident: $method:ty,)*) => {
        #[derive(Clone, Copy, Debug)]
        pub enum AnyMethod { $($name($method),)* }
        pub enum Shared { $($name(<$method as Method>::Shared),)* }
        pub enum Scratch { $($name(<$method as Method>::Scratch),)* }

        impl Method for AnyMethod {
            type Shared = Shared;
            type Scratch = Scratch;

            fn candidates(task: Task) -> impl Iterator<Item = Self> + Clone {
                std::iter::empty()$(.chain(<$method>::candidates(task).map(Self::$name)))*
            }

            fn cost(&self, task: &Task) -> Cost {
                match self { $(Self::$name(method) => method.cost(task),)* }
            }

            fn shared(&self) -> Result<Shared, OutOfMemory> {
                match self { $(Self::$name(method) => method.shared().map(Shared::$name),)* }
            }

            fn scratch(&self) -> Result<Scratch, OutOfMemory> {
                match self { $(Self::$name(method) => method.scratch().map(Scratch::$name),)* }
            }

            #[inline(always)]
            fn prepare(scratch: &mut Scratch, prefix: &[u32]) {
                match scratch { $(Scratch::$name(scratch) => <$method>::prepare(scratch, prefix),)* }
            }

            #[inline(always)]
            fn below<N: Number>(
                shared: &Shared, scratch: &Scratch, prefix: &[u32], count: &mut N, locals: &mut [N; 2],
            ) {
                match (shared, scratch) {
                    $((Shared::$name(shared), Scratch::$name(scratch)) => {
                        <$method>::below(shared, scratch, prefix, count, locals)
                    })*
                    _ => unreachable!("both come from one method"),
                }
            }

            #[inline(always)]
            fn take_digit<N: Number>(
                shared: &Shared, scratch: &mut Scratch, next: NextDigit,
                rest: &mut N, solver: &mut Solver<N>, locals: &mut [N; 2],
            ) -> u32 {
                match (shared, scratch) {
                    $((Shared::$name(shared), Scratch::$name(scratch)) => {
                        <$method>::take_digit(shared, scratch, next, rest, solver, locals)
                    })*
                    _ => unreachable!("both come from one method"),
                }
            }

            fn endings<N: Number>(
                shared: &Shared, scratch: &Scratch, next: NextDigit, count: &mut N, locals: &mut [N; 2],
            ) {
                match (shared, scratch) {
                    $((Shared::$name(shared), Scratch::$name(scratch)) => {
                        <$method>::endings(shared, scratch, next, count, locals)
                    })*
                    _ => unreachable!("both come from one method"),
                }
            }
        }
    };
}

methods! {
    Table: table::Layout,
    SmallTable: small_table::Size,
    ClosedForm: closed_form::Form,
}
