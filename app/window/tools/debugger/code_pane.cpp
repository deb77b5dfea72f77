#include "app/window/tools/debugger/code_pane.h"

#include "app/window/common/banner.h"
#include "app/window/common/find_bar.h"

#include <QScrollBar>
#include <QSplitter>

#include <set>

namespace serialglow {

CodePane::CodePane() {
    auto* halves = new QSplitter;
    halves->addWidget(source_);
    halves->addWidget(instructions_);
    halves->setSizes({2000, 1100});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addLayout(makeHeading());
    column->addWidget(remark_);
    column->addWidget(halves, 1);
    column->addWidget(entryLine_);
    entryLine_->hide();
    entryLine_->setTextFormat(Qt::RichText);
    entryLine_->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
    connect(entryLine_, &QLabel::linkActivated, this, [this] {
        const DebugInfo::Line line = entry_.value().line;
        showLine({debug().files[line.file].name, line.number});
    });
    connect(files_, &QComboBox::activated, this, [this] { showFile(files_->currentData().toUInt()); });
    connect(source_, &CodeView::marginClicked, this, &CodePane::toggleLine);
    connect(instructions_, &CodeView::marginClicked, this, &CodePane::toggleAddress);
    connect(source_, &CodeView::noteClicked, this, [this](int line) {
        const auto entry = std::ranges::find_if(warnings_, [&](const WarningLog::Entry& each) {
            return isInShownFile(each.total.latest) && each.total.latest.source->line == line;
        });
        if (entry != warnings_.end())
            Q_EMIT warningChosen(WarningCount(entry->total));
    });
    for (CodeView* view : {source_, instructions_}) {
        connect(view, &CodeView::focused, this, [this, view] { active_ = view; });
        connect(view, &CodeView::editAttempted, this, &CodePane::editAttempted);
    }
}

QLayout* CodePane::makeHeading() {
    openInEditor_ = addAction(iconOf(Icon::Edit), "Open in editor", QString("Ctrl+E"), this,
                              [this] { Q_EMIT editorWanted(toQt(debug().files[file_.value()].path)); });
    openInEditor_->setObjectName("openInEditor");
    openInEditor_->setToolTip(
        "Change this file in your own editor. The program starts again when you save it (Ctrl+E)");
    auto* readOnly = described(new QLabel("Read-only"), "readOnly", "The source cannot be changed here");
    readOnly->setForegroundRole(QPalette::PlaceholderText);
    readOnly->setMargin(spacing);
    files_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    files_->setMaximumWidth(14 * fontMetrics().height());
    auto* find = new FindBar("source", "Find in the code",
                             {[this] { return activeView().textCursor(); },
                              [this](const QTextCursor& cursor) { activeView().setTextCursor(cursor); }});
    return rowOf({files_, readOnly, buttonFor(openInEditor_), find}, find);
}

void CodePane::setWordNamer(const std::function<QString(const QString&)>& namer) {
    source_->setWordNamer(namer);
    instructions_->setWordNamer(namer);
}

void CodePane::setTableEntry(const std::optional<TableEntry>& entry) {
    constexpr std::size_t mostBefore = 60;
    if (std::exchange(entry_, entry) == entry)
        return;
    entryLine_->setVisible(entry.has_value());
    showMarks();
    if (!entry)
        return;
    const DebugInfo::File& file = debug().files[entry->line.file];
    const auto escaped = [](std::string_view text) {
        return toQt(printable(toQt(text).simplified().toStdString())).toHtmlEscaped();
    };
    const std::string_view before = entry->textBefore;
    entryLine_->setText(QString("Table at <a href=entry>%1</a>: &nbsp;<tt>%2 <span "
                                "style='color:black;background:%3'>%4</span></tt>")
                            .arg(escaped(SourceLine{file.name, entry->line.number}.text()),
                                 before.size() > mostBefore
                                     ? "…" + escaped(before.substr(before.size() - mostBefore))
                                     : escaped(before),
                                 Banner::colourOf(Banner::Tone::Warning).name(), escaped(entry->text)));
}

void CodePane::setProgram(const OpenedProgram& program, const avr::Flash& flash,
                          const Symbolizer& symbolizer) {
    const QString shown = files_->currentText();
    const int scrolled = source_->verticalScrollBar()->value();
    program_ = &program;
    symbolizer_ = &symbolizer;
    disassembly_ = Disassembly(flash, symbolizer);
    instructions_->setCode(disassembly_.text(), SyntaxColours::Language::Disassembly);
    file_.reset();
    present_.reset();
    entry_.reset();
    entryLine_->hide();
    files_->clear();
    std::set<std::uint32_t> withCode;
    for (const DebugInfo::Line line : debug().lines) {
        if (line.number != 0 && withCode.insert(line.file).second)
            files_->addItem(toQt(printable(debug().files[line.file].name)), line.file);
    }
    files_->setVisible(files_->count() > 0);
    if (files_->count() > 0) {
        const int same = files_->findText(shown);
        showFile(files_->itemData(std::max(0, same)).toUInt());
        source_->verticalScrollBar()->setValue(same >= 0 ? scrolled : 0);
    } else {
        remark_->setText("This file has no source lines. Open the source, or its .elf or .obj, to see them.");
        remark_->show();
        source_->hide();
    }
    // Other code is at those addresses now.
    if (!std::exchange(breakpoints_.addresses, {}).empty())
        Q_EMIT breakpointsChanged();
    showMarks();
}

void CodePane::showFile(std::uint32_t file) {
    if (std::exchange(file_, file) == file)
        return;
    files_->setCurrentIndex(files_->findData(file));
    try {
        source_->setCode(sourceTextToShow(debug().files[file]),
                         symbolizer_->isC() ? SyntaxColours::Language::C : SyntaxColours::Language::Assembly);
        source_->show();
        remark_->setText(program_->stamps.haveChanged() || program_->sources.haveChanged()
                             ? "A file has changed since this program was loaded. This is the old text."
                             : "");
    } catch (const InputError& error) {
        source_->hide();
        remark_->setText(error.what() + QString(". The disassembly is shown instead."));
    }
    remark_->setVisible(!remark_->text().isEmpty());
    showMarks();
}

void CodePane::setPresent(std::optional<std::uint16_t> address) {
    if (std::exchange(present_, address) != address)
        showMarks();
}

void CodePane::setWarnings(const std::vector<WarningLog::Entry>& entries) {
    const bool looksSame =
        std::ranges::equal(warnings_, entries, {}, &WarningLog::Entry::text, &WarningLog::Entry::text);
    warnings_ = entries;
    if (!looksSame)
        showMarks();
}

void CodePane::showAddress(std::uint16_t address) {
    instructions_->goToLine(disassembly_.lineOf(address));
    if (const DebugInfo::Line line = debug().lineAt(address); line.number != 0) {
        showFile(line.file);
        source_->goToLine(static_cast<int>(line.number));
    }
}

void CodePane::showLine(const SourceLine& line) {
    const auto file = std::ranges::find(debug().files, line.file, &DebugInfo::File::name);
    if (file == debug().files.end())
        return;
    showFile(static_cast<std::uint32_t>(file - debug().files.begin()));
    source_->goToLine(static_cast<int>(line.line));
}

DebugInfo::Line CodePane::codeFrom(std::int64_t line) const {
    return file_ ? lineWithCodeFrom(debug(), {*file_, static_cast<std::uint32_t>(line)}) : DebugInfo::Line();
}

bool CodePane::isInShownFile(const Warning& warning) const {
    return file_ && warning.source && warning.source->file == debug().files[*file_].name;
}

void CodePane::toggleLine(int line) {
    const DebugInfo::Line code = codeFrom(line);
    if (code.number == 0)
        return;
    const std::string& file = debug().files[code.file].recorded;
    if (std::erase_if(breakpoints_.lines, [&](const SourceLine& each) {
            return each.file == file && codeFrom(each.line) == code;
        }) == 0)
        breakpoints_.lines.push_back({file, code.number});
    showMarks();
    Q_EMIT breakpointsChanged();
}

void CodePane::toggleAddress(int line) {
    const std::uint16_t address = disassembly_.addressAt(line);
    if (std::erase(breakpoints_.addresses, address) == 0)
        breakpoints_.addresses.push_back(address);
    showMarks();
    Q_EMIT breakpointsChanged();
}

void CodePane::toggleBreakpointAtCursor() {
    &activeView() == source_ ? toggleLine(source_->cursorLine()) : toggleAddress(instructions_->cursorLine());
}

void CodePane::clearBreakpoints() {
    breakpoints_ = {};
    showMarks();
    Q_EMIT breakpointsChanged();
}

avr::AddressSet CodePane::instructionsAtCursor() const {
    if (&activeView() != source_)
        return avr::AddressSet().set(disassembly_.addressAt(instructions_->cursorLine()));
    const DebugInfo::Line code = codeFrom(source_->cursorLine());
    if (code.number == 0)
        throw InputError("There is no code at the cursor or below it");
    return startsOfLine(debug(), code);
}

void CodePane::showMarks() {
    if (symbolizer_ == nullptr)
        return;
    const DebugInfo::Line present = present_ ? debug().lineAt(*present_) : DebugInfo::Line();
    source_->setPresentLine(present.file == file_ ? static_cast<int>(present.number) : 0);
    instructions_->setPresentLine(present_ ? disassembly_.lineOf(*present_) : 0);

    const TableEntry marked = entry_ && entry_->line.file == file_ ? *entry_ : TableEntry();
    source_->setMarkedText(static_cast<int>(marked.line.number),
                           static_cast<int>(toQt(marked.textBefore).size()), toQt(marked.text));
    openInEditor_->setEnabled(!source_->isHidden());

    QSet<int> lines;
    for (const SourceLine& each : breakpoints_.lines) {
        if (file_ && each.file == debug().files[*file_].recorded)
            lines << static_cast<int>(codeFrom(each.line).number);
    }
    source_->setBreakpoints(lines);
    lines.clear();
    for (const std::uint16_t address : breakpoints_.addresses)
        lines << disassembly_.lineOf(address);
    instructions_->setBreakpoints(lines);

    QMap<int, CodeView::Note> notes;
    for (const WarningLog::Entry& entry : warnings_) {
        const Warning& warning = entry.total.latest;
        if (!warning.source || !isInShownFile(warning))
            continue;
        CodeView::Note& note = notes[static_cast<int>(warning.source->line)];
        note = note.text.isEmpty() ? CodeView::Note{entry.text, warning.kind->isHint()}
                                   : CodeView::Note{note.text + "\n\n" + entry.text, note.isHint};
    }
    source_->setNotes(notes);
}

} // namespace serialglow

#include "moc_code_pane.cpp"
