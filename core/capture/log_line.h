#pragma once

#include "core/capture/capture.h"
#include "core/capture/timestamp.h"

#include <functional>
#include <tuple>

namespace serialglow::capture {

/// A byte, or digits whose base is not known until the whole file has been read.
struct Value {
    enum class Kind : std::uint8_t {
        Byte,
        Hex,     ///< Any number of digits that are known to be hex.
        Bare,    ///< Hex unless the file shows otherwise.
        InArray, ///< Decimal unless the file shows otherwise.
        InCell,  ///< In a table or a call, where neither hex nor decimal is the default.
    };

    Kind kind = Kind::Byte;
    std::uint8_t byte = 0;
    std::string_view digits;
};

/// How sure it is that a line's values are traffic, and not the end of a remark such as "retry 12".
enum class Certainty : std::uint8_t { Doubtful, Likely, Sure };

/// The order of the bytes within a listing's groups of digits.
enum class ByteOrder : std::uint8_t { Unknown, AsWritten, Swapped };

/// A number before the bytes: an offset, a counter, or a time without a unit.
struct OffsetField {
    std::string_view digits;
    bool looksLikeOffset = false;
    /// A colon, a wide gap or leading zeros show that it is not a group of bytes.
    bool setApart = false;
    bool hasColon = false;
};

/// Where a line's bytes come from. Lines with the same source are selected or skipped together.
struct Source {
    std::optional<Side> side;
    std::string channel; ///< A port, a file descriptor or an analyser.
    std::string label;   ///< The other words before the bytes.
    /// The label is only the name of an array. Several such arrays form one stream.
    bool isVariable = false;

    bool operator==(const Source&) const = default;
    bool operator<(const Source& other) const {
        return std::tie(side, channel, label, isVariable) <
               std::tie(other.side, other.channel, other.label, other.isVariable);
    }
};

/// What one line of a log says, in whichever layout.
struct LogLine {
    enum class Kind : std::uint8_t {
        Nothing, ///< Empty, or only punctuation and declarations.
        Comment,
        Heading, ///< The line has no values, but gives the source or the count of the following values.
        Remark,
        Values,
        Repeat,    ///< A listing's `*`.
        EndOffset, ///< A listing's last line.
        ErrorNote, ///< The last byte was damaged.
    };
    /// How likely a channel is to be the display's port.
    enum class Device : std::uint8_t { StandardStream, Unknown, Terminal };

    std::int64_t number = 0;
    std::string_view text;
    Kind kind = Kind::Nothing;

    bool continues = false; ///< The line has the same source and time as the line before.
    Source source;
    Device device = Device::Unknown;
    std::optional<Timestamp> timestamp;
    /// The stated number of bytes on this line and on those that continue it.
    std::optional<std::int64_t> count;
    std::optional<OffsetField> offsetField;
    std::string_view passedOver; ///< Text before the values that the reader does not understand.

    std::vector<Value> values;
    Certainty certainty = Certainty::Sure;
    LineError error = LineError::None;
    ByteOrder order = ByteOrder::Unknown;
    bool hasTextColumn = false;
    bool hasText = false; ///< The line has quoted text, or a character in each column.
    int quotedPairs = 0;  ///< The number of quoted texts, if each of them is two hex digits.
    /// The columns hold characters, so a single digit elsewhere is a character too.
    bool hasCharacters = false;
    bool inOdColumns = false; ///< Laid out as od does, which looks the same for several notations.
    bool mayBeRuler = false;  ///< The values are 00 01 02 ..., which may be the header of a hex dump.

    /// Why the line cannot be read. This is an error only if the line is selected.
    std::string problem;
};

using LineSink = std::function<void(const LogLine&)>;

} // namespace serialglow::capture
