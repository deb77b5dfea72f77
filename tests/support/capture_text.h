#pragma once

#include "core/capture/capture_reader.h"

#include <algorithm>

namespace serialglow::test {

/// Reads content that needs no decoding, as the application's decoder would pass it on.
inline Capture captureOf(const std::string& content, const CaptureOptions& options = {}) {
    return readCapture(content, options, [](std::string_view text) {
        if (text.find('\0') != std::string_view::npos)
            throw InputError("this is not a text file");
        return std::make_unique<StringLines>(std::string(text));
    });
}

inline Bytes bytesIn(const Capture& capture) {
    Bytes bytes(capture.characters.size());
    std::ranges::transform(capture.characters, bytes.begin(), &UartChar::byte);
    return bytes;
}

} // namespace serialglow::test
