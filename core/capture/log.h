#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// A log that can be read several times. It passes each line to the reader for that line's layout.
class Log {
public:
    /// `text` must use line feeds as line endings, and must outlive this object.
    Log(std::string_view text, std::optional<Notation> notation, bool linesAreText = false)
        : text_(text), notation_(notation), linesAreText_(linesAreText) {}

    /// If `sink` throws InputError, the line's number is added to the error.
    void forEachLine(const LineSink& sink) const;

private:
    std::string_view text_;
    std::optional<Notation> notation_;
    bool linesAreText_;
};

} // namespace serialglow::capture
