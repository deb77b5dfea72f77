#pragma once

#include "core/capture/log_line.h"

/// Reads the rows of hex dumps, as xxd, hexdump, od and Wireshark write them.
namespace serialglow::capture {

/// Reads groups of digits that are followed by the same bytes as text. The text column also shows the byte
/// order within a group. Returns whether `text` was such a row.
bool readRowWithText(std::string_view text, LogLine& line);

/// The bytes of a row of `od -c`, without its offset: a character, an escape or three octal digits in each
/// column of four.
std::optional<Bytes> characterColumns(std::string_view text);

/// od writes a space before each value and aligns them to the right, in columns of one width.
bool isInOdColumns(const LogLine& line);

/// Whether the line counts 0, 1, 2 ... as the header above a listing's columns does.
bool hasRuler(std::string_view text);

} // namespace serialglow::capture
