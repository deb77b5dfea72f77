#pragma once

#include "core/base/line_source.h"
#include "core/capture/capture.h"

#include <functional>
#include <memory>

namespace serialglow {

/// Gives the lines of a file's content, whose encoding the core does not know.
using TextDecoder = std::function<std::unique_ptr<LineSource>(std::string_view content)>;

/// Reads the bytes that a file holds, lists or logs, in the layouts of docs/captures.md.
/// Throws InputError, with the line and a remedy, for anything that it would have to guess.
Capture readCapture(std::string content, const CaptureOptions& options, const TextDecoder& decoder);

/// Whether the first statement is that of a scenario.
bool startsLikeScenario(LineSource& lines);

} // namespace serialglow
