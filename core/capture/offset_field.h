#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// Takes the number before a row's bytes, if its width or punctuation sets it apart. A number as wide as a
/// byte is accepted only if the previous row had one too. `last` is the previous row's field.
std::optional<OffsetField> takeOffsetField(std::string_view& text, const std::optional<OffsetField>& last);

} // namespace serialglow::capture
