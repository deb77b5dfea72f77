#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// Takes the number before a row's bytes, if it stands apart from them in width or punctuation.
/// One that is as wide as a byte is believed only if the row before had one too, `last`.
std::optional<OffsetField> takeOffsetField(std::string_view& text, const std::optional<OffsetField>& last);

} // namespace serialglow::capture
