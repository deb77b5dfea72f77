#pragma once

#include "core/capture/line_head.h"
#include "core/capture/values.h"

namespace serialglow::capture {

/// Reads the lines of dumps, source code and logs: an optional head, the values, and perhaps a text column.
class TextLogReader {
public:
    /// With `linesAreText`, all that follows a line's time and side is the bytes themselves.
    TextLogReader(std::string_view wholeText, std::optional<Notation> notation, bool linesAreText)
        : dialect_(wholeText), notation_(notation), linesAreText_(linesAreText) {}

    /// The caller has filled in the number and the text of `line`.
    void read(LogLine& line);
    /// Whether an array or a comment goes on in the next line.
    bool isOpen() const { return nesting_.isOpen(); }
    /// Throws InputError if one is still open.
    void finish() const;

private:
    void classify(LogLine& line);
    static void readAsText(LogLine& line);
    bool readSourceCode(std::string_view text, LogLine& line);
    bool readListingOddity(std::string_view text, LogLine& line) const;
    bool readCharacterRow(LogLine& line) const;
    void readHeadAndValues(std::string_view text, LogLine& line);
    bool isGroupOfBytes(const OffsetField& offsetField) const;
    bool tryValues(std::string_view text, const LineHead& head, LogLine& line, std::string_view& stop);
    void readWithoutValues(const LineHead& head, std::string_view stop, LogLine& line) const;
    bool repeatsLastReply(const LogLine& line) const;
    void link(LogLine& line);

    LogDialect dialect_;
    std::optional<Notation> notation_;
    bool linesAreText_;
    Nesting nesting_;

    // The source and time of the last line with a head. Lines that continue it get the same.
    Source source_;
    std::optional<Timestamp> timestamp_;
    bool awaitsCountedBytes_ = false;

    // These four describe the last line that had values.
    std::optional<OffsetField> offsetField_;
    std::vector<Value> values_;
    std::optional<Side> valuesSide_;
    bool hadCharacters_ = false;
};

} // namespace serialglow::capture
