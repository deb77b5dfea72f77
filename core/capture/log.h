#pragma once

#include "core/capture/log_line.h"

namespace serialglow::capture {

/// A text that can be gone through more than once, with each line in the hands of the reader for its layout.
/// What a line means can depend on lines that come later, so the reading takes several passes.
class Log {
public:
    /// `text` has line feeds as its line endings, and must outlive this.
    Log(std::string_view text, std::optional<Notation> notation, bool linesAreText = false)
        : text_(text), notation_(notation), linesAreText_(linesAreText) {}

    /// What `sink` throws gains the line's number.
    void forEachLine(const LineSink& sink) const;

private:
    std::string_view text_;
    std::optional<Notation> notation_;
    bool linesAreText_;
};

} // namespace serialglow::capture
