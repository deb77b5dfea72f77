#include "core/emulator/face_text.h"

#include "core/base/text.h"

namespace serialglow {
namespace {

std::string readPanel(const SegmentPanel& panel) {
    std::string text;
    for (const Digit& digit : panel.digits) {
        appendUtf8(text, characterOf(digit.lit));
        if (digit.lit.has(Segment::Point))
            text += '.';
        if (digit.colonAfter == Colon::Lit)
            text += ':';
    }
    return text;
}

std::string litLamps(const SegmentPanel& panel) {
    std::string text;
    for (const Lamp& lamp : panel.lamps) {
        if (lamp.lit)
            text.append(" [").append(lamp.name).append("]");
    }
    return text;
}

std::array<std::string, 3> drawPanel(const SegmentPanel& panel) {
    std::array<std::string, 3> lines;
    for (const Digit& digit : panel.digits) {
        const auto ink = [&](Segment segment, char mark) { return digit.lit.has(segment) ? mark : ' '; };
        lines[0] += {' ', ink(Segment::A, '_'), ' ', ' '};
        lines[1] += {ink(Segment::F, '|'), ink(Segment::G, '_'), ink(Segment::B, '|'), ' '};
        lines[2] +=
            {ink(Segment::E, '|'), ink(Segment::D, '_'), ink(Segment::C, '|'), ink(Segment::Point, '.')};
        if (digit.colonAfter != Colon::Absent) {
            lines[0] += "  ";
            lines[1] += digit.colonAfter == Colon::Lit ? "o " : "  ";
            lines[2] += digit.colonAfter == Colon::Lit ? "o " : "  ";
        }
    }
    lines[1] += panel.label.empty() ? "" : " " + panel.label;
    lines[2] += litLamps(panel);
    return lines;
}

/// Leaves out the empty rows at the end of a terminal.
std::vector<std::string> usedRows(const Face& face) {
    std::vector<std::string> rows = readFace(face);
    while (face.terminal && rows.size() > 1 && rows.back().empty())
        rows.pop_back();
    return rows;
}

} // namespace

std::vector<std::string> readFace(const Face& face) {
    std::vector<std::string> rows;
    rows.reserve(face.panels.size());
    for (const SegmentPanel& panel : face.panels)
        rows.push_back(readPanel(panel));
    if (face.lcd) {
        for (std::size_t i = 0; i < face.lcd->cells.size(); ++i) {
            if (i % static_cast<std::size_t>(face.lcd->columns) == 0)
                rows.emplace_back();
            const LcdCell& cell = face.lcd->cells[i];
            appendUtf8(rows.back(), cell.character);
            if (cell.combiningMark != 0)
                appendUtf8(rows.back(), cell.combiningMark);
        }
    }
    for (std::size_t row = 0; face.terminal && row < face.textRows(); ++row) {
        std::string& text = rows.emplace_back();
        for (const TextCell cell : face.terminal->rows[row])
            text += static_cast<char>(cell.character);
    }
    return rows;
}

std::string summariseFace(const Face& face) {
    std::string text;
    const std::vector<std::string> rows = usedRows(face);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        text += i == 0 ? "" : " ";
        if (i < face.panels.size() && !face.panels[i].label.empty())
            text += face.panels[i].label + "=";
        text.append("\"").append(rows[i]).append("\"");
        if (i < face.panels.size())
            text += litLamps(face.panels[i]);
    }
    return text;
}

std::string drawFace(const Face& face, std::string_view indent) {
    std::string picture;
    const auto addLine = [&](std::string line) {
        line.insert(0, indent);
        picture.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
    };
    for (const SegmentPanel& panel : face.panels) {
        for (const std::string& line : drawPanel(panel))
            addLine(line);
    }
    if (face.textRows() > 0) {
        const std::string border = std::string("+").append(face.textColumns(), '-').append("+");
        addLine(border);
        for (const std::string& row : usedRows(face))
            addLine("|" + row + std::string(face.terminal ? face.textColumns() - row.size() : 0, ' ') + "|");
        addLine(border);
    }
    return picture;
}

const Lamp* findLamp(const Face& face, std::string_view name) {
    for (const SegmentPanel& panel : face.panels) {
        for (const Lamp& lamp : panel.lamps) {
            if (sameWord(lamp.name, name))
                return &lamp;
        }
    }
    return nullptr;
}

std::vector<std::string_view> lampNames(const Face& face) {
    std::vector<std::string_view> names;
    for (const SegmentPanel& panel : face.panels) {
        for (const Lamp& lamp : panel.lamps)
            names.emplace_back(lamp.name);
    }
    return names;
}

} // namespace serialglow
