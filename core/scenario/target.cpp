#include "core/scenario/target.h"

#include "core/emulator/face_text.h"
#include "core/scenario/pattern.h"
#include "core/scenario/tokens.h"

#include <algorithm>
#include <bit>

namespace serialglow {
namespace {

/// Row by row.
template <typename Visit>
void forEachCell(const Face& face, Visit visit) {
    for (const SegmentPanel& panel : face.panels) {
        for (const Digit& digit : panel.digits)
            visit(Cell{digit.lit.with(Segment::Point, false).bits,
                       static_cast<std::uint8_t>((digit.lit.has(Segment::Point) ? 1 : 0) |
                                                 (digit.colonAfter == Colon::Lit ? 2 : 0))});
    }
    if (face.lcd) {
        for (const LcdCell& cell : face.lcd->cells)
            visit(Cell{std::bit_cast<std::uint64_t>(cell.dots)});
    }
    for (std::size_t row = 0; face.terminal && row < face.textRows(); ++row) {
        const std::vector<TextCell>& cells = face.terminal->rows[row];
        for (std::size_t column = 0; column < face.textColumns(); ++column)
            visit(
                Cell{column < cells.size() ? static_cast<std::uint64_t>(cells[column].character ^ ' ') : 0});
    }
}

/// Where a row begins among the cells. Beyond the last, that is their number.
std::size_t startOfRow(const Face& face, std::size_t row) {
    if (face.textRows() > 0)
        return std::min(row, face.textRows()) * face.textColumns();
    std::size_t start = 0;
    for (std::size_t panel = 0; panel < std::min(row, face.panels.size()); ++panel)
        start += face.panels[panel].digits.size();
    return start;
}

} // namespace

std::string Target::name() const {
    const auto [first, last] = range.value_or(std::pair(0, 0));
    const std::string numbers =
        !range ? "" : " " + std::to_string(first + 1) + (last > first ? "-" + std::to_string(last + 1) : "");
    if (isLight())
        return kind == Kind::Lamp ? "lamp " + lamp : "led " + std::to_string(first);
    return (kind == Kind::Text ? "text" : "digits") + numbers;
}

std::vector<Cell> Target::among(const std::vector<Cell>& cells, const Face& face) const {
    // A setting may have taken digits or rows away since the scenario was read.
    std::size_t begin = 0;
    std::size_t end = kind == Kind::Digits ? startOfRow(face, 1) : cells.size();
    if (range) {
        end = kind == Kind::Digits ? std::min(end, range->second + 1) : startOfRow(face, range->first + 1);
        begin = std::min(end, kind == Kind::Digits ? range->first : startOfRow(face, range->first));
    }
    if (end > cells.size()) // No face of this size has been seen yet.
        return {};
    std::vector<Cell> own(cells.begin() + static_cast<std::ptrdiff_t>(begin),
                          cells.begin() + static_cast<std::ptrdiff_t>(end));
    for (Cell& cell : own)
        cell.marks = kind == Kind::Digits ? 0 : cell.marks;
    return own;
}

std::string Target::digits(const Face& face) const {
    const std::vector<Digit>& all = face.panels.front().digits;
    const auto [first, last] = range.value_or(std::pair(0, all.size()));
    std::string text;
    for (std::size_t index = first; index <= last && index < all.size(); ++index)
        appendUtf8(text, characterOf(all[index].lit));
    return text;
}

bool Target::isDark(VisibleState visible) const {
    if (kind == Kind::Led)
        return ((visible.leds >> range.value().first) & 1) == 0;
    if (kind == Kind::Lamp) {
        const Lamp* found = findLamp(visible.face, lamp);
        return found == nullptr || !found->lit;
    }
    std::vector<Cell> cells;
    forEachCell(visible.face, [&](Cell cell) { cells.push_back(cell); });
    return std::ranges::all_of(among(cells, visible.face), [](Cell cell) { return cell == Cell{}; });
}

std::string Target::reading(VisibleState visible) const {
    if (isLight())
        return isDark(visible) ? "off" : "on";
    if (kind == Kind::Digits)
        return quotedText(digits(visible.face));
    std::string text;
    const std::vector<std::string> rows = readFace(visible.face);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (!range || range->first == row)
            text += (text.empty() ? "" : " ") + quotedText(withoutTrailingSpaces(rows[row]));
    }
    return text;
}

void LastLit::note(const Face& face, bool poweredOn) {
    if (const std::size_t count = startOfRow(face, face.textRows() + face.panels.size());
        poweredOn || count != cells_.size())
        cells_.assign(count, {});
    forEachCell(face, [kept = cells_.begin()](Cell cell) mutable {
        *kept = cell.shape != 0 ? cell : *kept;
        ++kept;
    });
}

} // namespace serialglow
