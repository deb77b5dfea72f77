#pragma once

#include "core/capture/log_line.h"

/// The parts of a listing's rows, as xxd, hexdump, od, Wireshark and their kind write them.
namespace serialglow::capture {

/// Reads groups of digits that are followed by the same bytes as text. That column also tells in which order
/// a group holds its bytes. Says whether `text` was such a row.
bool readRowWithText(std::string_view text, LogLine& line);

/// The bytes of a row of `od -c`, without its offset: a character, an escape or three octal digits in each
/// column of four.
std::optional<Bytes> characterColumns(std::string_view text);

/// od writes a space before each value and aligns them to the right, in columns of one width.
bool isInOdColumns(const LogLine& line);

/// Whether the line counts 0, 1, 2 ... as the header above a listing's columns does.
bool hasRuler(std::string_view text);

} // namespace serialglow::capture
