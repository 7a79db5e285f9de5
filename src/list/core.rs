//! The parts of a list that all calls share.

use super::codec::ListCodec;
use crate::decoder::ListDecoder;
use crate::query::Length;

pub struct ListCore {
    pub(super) codec: ListCodec,
    pub(super) decoder: ListDecoder,
    pub(super) length: Length,
}
