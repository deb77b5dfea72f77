#include "core/displays/lcd_font.h"

#include "core/words.h"

#include "lcd_font_text.h"

namespace serialglow {
namespace {

char32_t firstCharacter(std::string_view utf8) {
    const auto unit = [&](std::size_t i) {
        return static_cast<char32_t>(static_cast<std::uint8_t>(utf8.at(i)));
    };
    if (unit(0) < 0x80)
        return unit(0);
    if (unit(0) < 0xE0)
        return ((unit(0) & 0x1F) << 6) | (unit(1) & 0x3F);
    return ((unit(0) & 0x0F) << 12) | ((unit(1) & 0x3F) << 6) | (unit(2) & 0x3F);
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
            cell.character = headings[i].size() > 3 ? firstCharacter(headings[i].substr(3)) : U' ';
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
