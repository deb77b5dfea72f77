#include "core/base/lazy_message.h"

#include "core/base/text.h"

namespace serialglow {
namespace {

struct ArgumentWriter {
    std::string operator()(int number) const { return std::to_string(number); }
    std::string operator()(const char* text) const { return text; }
    std::string operator()(Hex hex) const { return hexText(hex.byte); }
    std::string operator()(const HexRun& run) const { return hexText(run.bytes); }
    std::string operator()(Duration duration) const { return roundedText(duration); }

    std::string operator()(Ascii ascii) const {
        if (ascii.byte >= ' ' && ascii.byte < 0x7F)
            return {'\'', static_cast<char>(ascii.byte), '\''};
        return "byte " + hexText(ascii.byte);
    }

    std::string operator()(Segments lit) const {
        const char32_t character = characterOf(lit);
        if (character == '?')
            return "segments " + lettersOf(lit);
        std::string text = character == ' ' ? "blank" : "";
        if (character != ' ')
            appendUtf8(text, character);
        return lit.has(Segment::Point) ? text + " with its point" : text;
    }
};

} // namespace

std::string LazyMessage::text() const {
    std::string result;
    std::string_view rest = pattern_;
    for (const Argument& argument : arguments_) {
        const std::size_t gap = rest.find("{}");
        if (gap == std::string_view::npos)
            break;
        result.append(rest.substr(0, gap)).append(std::visit(ArgumentWriter{}, argument));
        rest.remove_prefix(gap + 2);
    }
    return result.append(rest);
}

std::string asciiName(std::uint8_t byte) {
    switch (byte) {
    case '\r':
        return "CR";
    case '\n':
        return "LF";
    case ' ':
        return "SP";
    default:
        return byte > ' ' && byte < 0x7F ? std::string(1, static_cast<char>(byte)) : std::string();
    }
}

} // namespace serialglow
