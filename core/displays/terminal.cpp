#include "core/displays/terminal.h"

#include "core/emulator/settings.h"

namespace serialglow {
namespace {

constexpr int terminalColumns = 80;
constexpr int terminalRows = 24;
constexpr int tabWidth = 8;

class Terminal final : public CopyableDisplay<Terminal> {
public:
    void powerOn(const Settings& /*settings*/, Instant /*now*/, DisplayOutput& /*out*/) override {}
    void configure(const Settings& /*settings*/, Instant /*now*/, DisplayOutput& /*out*/) override {}
    void advance(Instant /*now*/, DisplayOutput& /*out*/) override {}
    std::optional<Instant> nextChange() const override { return std::nullopt; }
    int bytesPending() const override { return 0; }
    LazyMessage progress() const override { return {"at row {}, column {}", row_ + 1, cursorColumn() + 1}; }

    void receive(std::uint8_t byte, Instant /*now*/, DisplayOutput& out) override {
        out.redraw();
        if (byte >= ' ' && byte < 0x7F) {
            const FacePosition place = put({byte, false});
            out.explain({"row {}, column {}: {}", row_ + 1, column_, Ascii{byte}}, place);
            out.explainBits({wholeCharacter});
            return;
        }
        out.explainBits({wholeCommand});
        if (byte == '\r') {
            column_ = 0;
            out.explain("carriage return: to the start of the row");
        } else if (byte == '\n') {
            newLine();
            out.explain("line feed: to the start of the next row");
        } else if (byte == '\b') {
            column_ = std::max(0, column_ - 1);
            out.explain("backspace: one column to the left");
        } else if (byte == '\t') {
            column_ = std::min(terminalColumns, (column_ / tabWidth + 1) * tabWidth);
            out.explain({"tab: to column {}", cursorColumn() + 1});
        } else {
            FacePosition place;
            for (const char character : "<" + hexText(byte) + ">")
                place = put({static_cast<std::uint8_t>(character), true});
            out.explain({"{} is not text, so its code is shown", Hex{byte}}, place);
        }
    }

    Face face() const override {
        Face face;
        face.terminal = {terminalColumns, rows_, row_ * terminalColumns + cursorColumn()};
        return face;
    }

private:
    int cursorColumn() const { return std::min(column_, terminalColumns - 1); }

    FacePosition put(TextCell cell) {
        if (column_ == terminalColumns)
            newLine();
        std::vector<TextCell>& cells = rows_[static_cast<std::size_t>(row_)];
        cells.resize(std::max(cells.size(), static_cast<std::size_t>(column_) + 1));
        cells[static_cast<std::size_t>(column_)] = cell;
        return {row_ * terminalColumns + column_++};
    }

    void newLine() {
        column_ = 0;
        if (row_ + 1 < terminalRows) {
            ++row_;
            return;
        }
        rows_.erase(rows_.begin());
        rows_.emplace_back();
    }

    std::vector<std::vector<TextCell>> rows_{terminalRows};
    int row_ = 0;
    int column_ = 0; // A full row wraps only at the next character, so that CR LF after it leaves no gap.
};

} // namespace

DisplaySpec terminalSpec() {
    return {
        .id = "terminal",
        .title = "Terminal",
        .summary = "Plain text in 24 rows of 80; what you type goes to the program",
        .sample = R"("Hello" 0D 0A)",
        .style = {LedColour::Green, Housing::RoundedCase},
        .settings = {baudSetting("9600"), formatSetting()},
        .warnings = {},
        .make = makeDisplay<Terminal>,
        .onGarbage = OnGarbage::ShowsIt,
        .hasKeyboard = true,
    };
}

} // namespace serialglow
