#pragma once

#include "core/capture/capture.h"

/// Files that hold the bytes themselves.
namespace serialglow::capture {

/// Removes the lines that PuTTY and `script` put around a session, and says how many there were.
int removeSessionLines(std::string& content);

/// Whether some byte of it is in no text, in any encoding that we read.
bool cannotBeText(std::string_view content);

/// Throws InputError if, although it cannot be text, it is evidently more than the bytes of a line: a file of
/// another kind, a damaged log, or bytes with times between them.
void checkIsRaw(std::string_view content, const InputError& whyNoText, bool isDamagedLog);

/// Throws InputError for no bytes, or too many.
Capture rawCapture(std::string_view content);

} // namespace serialglow::capture
