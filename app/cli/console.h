#pragma once

#include <exception>
#include <string>
#include <string_view>

namespace serialglow {

/// Nobody reads standard output any more.
class OutputClosed : public std::exception {};

/// To standard output, flushed. Throws OutputClosed, or std::runtime_error for a full disk and the like.
void print(std::string_view text);
/// The same, for output that the command's result does not depend on: a closed pipe is ignored.
void printIfRead(std::string_view text);

/// "serialglow: TEXT" to standard error.
void printError(std::string_view text);

/// With spaces behind it up to `width`, and at least two.
std::string padded(std::string_view text, std::size_t width);

} // namespace serialglow
