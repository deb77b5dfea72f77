#pragma once

#include "core/capture/capture.h"
#include "core/capture/timestamp.h"

#include <functional>
#include <tuple>

namespace serialglow::capture {

/// A byte, or digits whose meaning only the whole file can tell.
struct Value {
    enum class Kind : std::uint8_t {
        Byte,
        Hex,     ///< Any number of digits that are known to be hex.
        Bare,    ///< Hex unless the file shows otherwise.
        InArray, ///< Decimal unless the file shows otherwise.
        InCell,  ///< In a table or a call, where neither is the rule.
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
    bool setApart = false; ///< By a colon, a wide gap or its zeros, so that it cannot be a group of bytes.
    bool hasColon = false;
};

/// Whose bytes these are. Lines with the same source are taken or passed over together.
struct Source {
    std::optional<Side> side;
    std::string channel;     ///< A port, a file descriptor or an analyser.
    std::string label;       ///< The other words before the bytes.
    bool isVariable = false; ///< The label only names an array, and several of those make one stream.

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
        Heading, ///< It has no values, but says whose or how many follow.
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

    bool continues = false; ///< It has the source and the time of the line before.
    Source source;
    Device device = Device::Unknown;
    std::optional<Timestamp> timestamp;
    std::optional<std::int64_t> count; ///< Of the bytes on this line and those that continue it.
    std::optional<OffsetField> offsetField;
    std::string_view passedOver; ///< Text before the values that means nothing to us.

    std::vector<Value> values;
    Certainty certainty = Certainty::Sure;
    LineError error = LineError::None;
    ByteOrder order = ByteOrder::Unknown;
    bool hasTextColumn = false;
    bool hasText = false;       ///< Quoted, or a character in each column.
    int quotedPairs = 0;        ///< How many texts it has, if all are two hex digits.
    bool hasCharacters = false; ///< Its columns hold characters, so a lone digit elsewhere is one too.
    bool inOdColumns = false;   ///< Laid out as od does, which looks the same for several notations.
    bool mayBeRuler = false;    ///< 00 01 02 ..., which above a listing is its header.

    /// Why it cannot be read. That matters only if its bytes are wanted.
    std::string problem;
};

using LineSink = std::function<void(const LogLine&)>;

} // namespace serialglow::capture
