#pragma once

#include "app/simulation/debug_control.h"
#include "app/window/common/controls.h"
#include "app/window/controller/warning_log.h"
#include "app/window/tools/debugger/code_view.h"
#include "app/window/tools/debugger/program_text.h"
#include "core/debug/table_entry.h"

namespace serialglow {

/// The source and the disassembly side by side, with the user's breakpoints.
class CodePane final : public QWidget {
    Q_OBJECT

public:
    CodePane();

    /// `flash` and `symbolizer` must stay valid until the next call.
    void setProgram(const OpenedProgram& program, const avr::Flash& flash, const Symbolizer& symbolizer);
    /// Empty while the program runs.
    void setPresent(std::optional<std::uint16_t> address);
    void setWarnings(const std::vector<WarningLog::Entry>& entries);
    /// Marks the entry in the source, and quotes its line below the source, because a table is often far
    /// away.
    void setTableEntry(const std::optional<TableEntry>& entry);
    void setWordNamer(const std::function<QString(const QString&)>& namer);
    void focusCode() const { activeView().setFocus(); }
    void showAddress(std::uint16_t address);
    void showLine(const SourceLine& line);

    const BreakpointChoice& breakpoints() const { return breakpoints_; }
    void toggleBreakpointAtCursor();
    void clearBreakpoints();
    /// Throws InputError if there is no code at or after the cursor.
    avr::AddressSet instructionsAtCursor() const;

Q_SIGNALS:
    void breakpointsChanged();
    void warningChosen(const serialglow::WarningCount& warning);
    void editorWanted(const QString& path);
    void editAttempted();

private:
    const DebugInfo& debug() const { return symbolizer_->debug(); }
    CodeView& activeView() const { return source_->isHidden() ? *instructions_ : *active_; }
    QLayout* makeHeading();
    void showFile(std::uint32_t file);
    DebugInfo::Line codeFrom(std::int64_t line) const;
    bool isInShownFile(const Warning& warning) const;
    void toggleLine(int line);
    void toggleAddress(int line);
    void showMarks();

    QComboBox* files_ = makeCombo("sourceFile", "Which source file to show");
    QLabel* remark_ = plainLabel("sourceRemark", true);
    QLabel* entryLine_ = plainLabel("tableEntry");
    QAction* openInEditor_ = nullptr;
    CodeView* source_ = new CodeView("source", "Source", CodeView::Numbers::Shown);
    CodeView* instructions_ = new CodeView("disassembly", "Disassembly", CodeView::Numbers::Hidden);
    CodeView* active_ = source_;
    const OpenedProgram* program_ = nullptr;
    const Symbolizer* symbolizer_ = nullptr;
    Disassembly disassembly_;
    std::optional<std::uint32_t> file_;
    std::optional<std::uint16_t> present_;
    std::optional<TableEntry> entry_;
    std::vector<WarningLog::Entry> warnings_;
    BreakpointChoice breakpoints_;
};

} // namespace serialglow
