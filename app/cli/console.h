#pragma once

#include <string>
#include <string_view>

namespace serialglow {

/// Writes to standard output at once. Returns false if that fails, and the command may continue. An error
/// such as a full disk is added to failedWrites(). A reader that has closed its pipe, as with `| head`, is
/// not.
bool print(std::string_view text);

/// Writes "serialglow: TEXT" to standard error.
void printError(std::string_view text);

/// Appends spaces up to `width`, and at least two.
std::string padded(std::string_view text, std::size_t width);

} // namespace serialglow
