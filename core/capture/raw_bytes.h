#pragma once

#include "core/capture/capture.h"

/// Files that hold the bytes themselves.
namespace serialglow::capture {

/// Removes the lines that PuTTY and `script` put around a session, and says how many there were.
int removeSessionLines(std::string& content);

/// Whether the content has a byte that no text has, in any encoding that we read.
bool cannotBeText(std::string_view content);

/// Call this for content that cannot be text. Throws InputError if the content is clearly not raw bytes from
/// a line: another kind of file, a damaged log, or bytes with timestamps between them.
void checkIsRaw(std::string_view content, const InputError& whyNoText, bool isDamagedLog);

/// Throws InputError for no bytes, or too many.
Capture rawCapture(std::string_view content);

} // namespace serialglow::capture
