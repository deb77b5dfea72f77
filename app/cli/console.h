#pragma once

#include <string>
#include <string_view>

namespace serialglow {

/// To standard output, flushed. Gives false if that has no reader or takes no more, and the command goes on.
/// A full disk and the like count among failedWrites(); a reader that has left, as with `| head`, does not.
bool print(std::string_view text);

/// "serialglow: TEXT" to standard error.
void printError(std::string_view text);

/// With spaces behind it up to `width`, and at least two.
std::string padded(std::string_view text, std::size_t width);

} // namespace serialglow
