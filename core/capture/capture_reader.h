#pragma once

#include "core/base/line_source.h"
#include "core/capture/capture.h"

#include <functional>
#include <memory>

namespace serialglow {

/// Splits a file's content into lines. The caller supplies this, because the core does not know text
/// encodings.
using TextDecoder = std::function<std::unique_ptr<LineSource>(std::string_view content)>;

/// Reads the bytes that a file holds, lists or logs, in the layouts of docs/captures.md. Throws InputError,
/// with the line and a remedy, for anything that it would have to guess.
///
/// A file that cannot be text is taken as raw bytes (raw_bytes.h). A text file is read in three passes,
/// because later lines can change what an earlier line means. In each pass, `Log` turns every line into a
/// `LogLine`. It uses `StraceReader`, `TableReader` or `TextLogReader`, depending on the layout.
/// 1. `LineSelection` decides which lines went to the display, which came back, and which are remarks.
/// 2. `RadixDetector` finds the base of the numbers, and `OffsetDetector` finds whether lines start with
///    offsets.
/// 3. `CaptureBuilder` collects the bytes, times and line errors.
///
/// A wrong guess would give wrong bytes without any sign. So where two readings remain, the reader refuses
/// the file and names the option that decides. A new layout needs a case in
/// tests/data/captures/layouts.cases.
Capture readCapture(std::string content, const CaptureOptions& options, const TextDecoder& decoder);

/// Whether the first statement is that of a scenario.
bool startsLikeScenario(LineSource& lines);

} // namespace serialglow
