#include "core/displays/lcd_font.h"

#include "core/base/text.h"

#include "lcd_font_text.h"

namespace serialglow {
namespace {

/// Takes one character off the front, or gives `otherwise` if there is none.
char16_t takeCharacter(std::string_view& utf8, char16_t otherwise) {
    if (utf8.empty())
        return otherwise;
    const auto lead = static_cast<std::uint8_t>(utf8.front());
    const std::size_t length = lead < 0x80 ? 1 : (lead < 0xE0 ? 2 : 3);
    unsigned character = length == 1 ? lead : lead & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i)
        character = (character << 6) | (static_cast<std::uint8_t>(utf8.at(i)) & 0x3FU);
    utf8.remove_prefix(length);
    return static_cast<char16_t>(character);
}

std::uint8_t dotRow(std::string_view dots, std::string_view heading) {
    if (dots.size() != cellDotColumns || dots.find_first_not_of(".#") != std::string_view::npos)
        throw InputError("LCD font, glyph " + quote(heading) + ": a row is five of . and #, not " +
                         quote(dots));
    unsigned row = 0;
    for (const char dot : dots)
        row = (row << 1) | (dot == '#' ? 1 : 0);
    return static_cast<std::uint8_t>(row);
}

} // namespace

LcdFont parseLcdFont(std::string_view text) {
    LcdFont font{};
    Words headings;
    std::size_t row = 0;
    for (const std::string_view line : splitAt(text, "\r\n")) {
        const Words columns = splitAt(line, " ");
        if (columns.empty() || line.starts_with("//"))
            continue;
        if (line.front() != '.' && line.front() != '#') {
            headings = columns;
            row = 0;
            continue;
        }
        if (columns.size() != headings.size() || row == cellDotRows)
            throw InputError("LCD font: the row " + quote(line) + " does not fit the headings above it");
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const auto code = parseInteger(headings[i].substr(0, 2), 16);
            if (!code)
                throw InputError("LCD font: the heading " + quote(headings[i]) +
                                 " must start with a hex code");
            LcdCell& cell = font[static_cast<std::size_t>(*code)];
            std::string_view reading = headings[i].substr(std::min<std::size_t>(3, headings[i].size()));
            cell.character = takeCharacter(reading, ' ');
            cell.combiningMark = takeCharacter(reading, 0);
            cell.dots[row] = dotRow(columns[i], headings[i]);
        }
        ++row;
    }
    return font;
}

const LcdFont& lcdFont() {
    static const LcdFont font = parseLcdFont(lcdFontText);
    return font;
}

} // namespace serialglow
