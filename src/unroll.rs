//! Macros that turn small numbers into constants, so that loops over them unroll.

/// Evaluates an expression with a small number as a constant. None if the number is not one of the cases.
macro_rules! for_constant {
    ($name:ident = $value:expr, one of [$($case:literal)*], $work:expr) => {
        match $value {
            $($case => {
                const $name: usize = $case;
                Some($work)
            })*
            _ => None,
        }
    };
}
pub(crate) use for_constant;

/// Evaluates an expression as `for_constant` does, where the number is known to be one of the cases.
macro_rules! with_constant {
    ($($arguments:tt)*) => {
        $crate::unroll::for_constant!($($arguments)*).expect("every case is listed")
    };
}
pub(crate) use with_constant;

/// Writes out a loop that the compiler would consider too long to unroll. The index is a constant.
macro_rules! unrolled {
    ($index:ident in 0..$end:expr, at most 16 => $body:block) => {
        unrolled!($index, $end, 16, $body, 0)
    };
    ($index:ident in 0..$end:expr, at most 32 => $body:block) => {
        unrolled!($index, $end, 32, $body, 0 16)
    };
    ($index:ident in 0..$end:expr, at most 64 => $body:block) => {
        unrolled!($index, $end, 64, $body, 0 16 32 48)
    };
    ($index:ident, $end:expr, $max:literal, $body:block, $($first:literal)*) => {{
        const { assert!($end <= $max) };
        $(unrolled!(@sixteen $index, $end, $body, $first, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);)*
    }};
    (@sixteen $index:ident, $end:expr, $body:block, $first:literal, $($step:literal)*) => {
        $({
            const $index: usize = $first + $step;
            if const { $end > $index } $body
        })*
    };
}
pub(crate) use unrolled;
