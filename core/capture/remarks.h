#pragma once

#include "core/capture/line_head.h"

/// Tells a log's remarks from its traffic. A remark must give no bytes, and traffic that cannot be read must
/// not pass for a remark.
namespace serialglow::capture {

/// How sure it is that the values behind `head` are traffic, and not the end of a remark such as "retry 12".
Certainty certaintyOf(const LogLine& line, const LineHead& head);

/// Of a line in which no values could be read: where it has what was meant as bytes, if anywhere. `body` is
/// what follows its time and the like, and `stop` where the attempt to read values ended, if any began.
std::optional<std::string_view> findBrokenValues(std::string_view text, std::string_view body,
                                                 std::string_view stop);

/// What follows a label such as "TX:" or "[RX]", unless it says that nothing came.
std::optional<std::string_view> findTextOfSide(std::string_view body);

} // namespace serialglow::capture
