#pragma once

#include "core/capture/line_head.h"

/// Tells a log's remarks from its traffic. A remark must not produce bytes, and unreadable traffic must not
/// be skipped as a remark.
namespace serialglow::capture {

/// How sure it is that the values behind `head` are traffic, and not the end of a remark such as "retry 12".
Certainty certaintyOf(const LogLine& line, const LineHead& head);

/// For a line in which no values could be read: returns the part that was probably meant as bytes, if there
/// is one. `body` is the text after the time and similar fields. `stop` is where reading values failed, if it
/// began.
std::optional<std::string_view> findBrokenValues(std::string_view text, std::string_view body,
                                                 std::string_view stop);

/// What follows a label such as "TX:" or "[RX]", unless it says that nothing came.
std::optional<std::string_view> findTextOfSide(std::string_view body);

} // namespace serialglow::capture
