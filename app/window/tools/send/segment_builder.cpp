#include "app/window/tools/send/segment_builder.h"

#include "app/window/common/segment_text.h"

namespace serialglow {

SegmentBuilder::SegmentBuilder() : QGroupBox("Build a digit") {
    auto* letters = new QGridLayout;
    letters->setSpacing(2);
    for (int index = 0; QToolButton * &toggle : toggles_) {
        const QString letter = toQt(segmentLetters.substr(static_cast<std::size_t>(index), 1));
        toggle = makeButton(qPrintable("segment-" + letter), letter == "." ? "dp" : letter, "");
        toggle->setAccessibleName(letter == "." ? "Decimal point" : "Segment " + letter);
        toggle->setCheckable(true);
        toggle->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        connect(toggle, &QToolButton::toggled, this, &SegmentBuilder::refresh);
        letters->addWidget(toggle, index / 4, index % 4);
        ++index;
    }
    digit_->setMinimumSize(QSize(6, 11) * fontMetrics().height());
    digit_->setCursor(Qt::PointingHandCursor);
    digit_->setSegmentNamer([this](Segment segment) { return describeSegment(*spec_, segment); });
    result_->setTextInteractionFlags(Qt::TextSelectableByMouse);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->addWidget(digit_, 0, 0, 2, 1);
    grid->addLayout(letters, 0, 1);
    grid->addWidget(result_, 1, 1);
    grid->addLayout(rowOf({sendByte_, sendCommand_}), 2, 0, 1, 2);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
    connect(digit_, &SegmentWidget::segmentClicked, this,
            [this](Segment segment) { toggles_[static_cast<std::size_t>(segment)]->toggle(); });
    connect(sendByte_, &QToolButton::clicked, this,
            [this] { Q_EMIT send({encoding().value_or(SegmentEncoding{}).byte}); });
    connect(sendCommand_, &QToolButton::clicked, this,
            [this] { Q_EMIT send(encoding().value_or(SegmentEncoding{}).command); });
}

void SegmentBuilder::changeEvent(QEvent* event) {
    QGroupBox::changeEvent(event);
    if (event->type() == QEvent::FontChange) // The digit grows with the text of a presentation.
        digit_->setMinimumSize(QSize(6, 11) * fontMetrics().height());
}

void SegmentBuilder::setDisplay(const DisplaySpec& spec) {
    spec_ = &spec;
    setVisible(spec.encodingOf != nullptr);
    hasPoint_ = spec.encodingOf != nullptr && spec.encodingOf(segments(".")).has_value();
    QToolButton* point = toggles_[static_cast<std::size_t>(Segment::Point)];
    point->setVisible(hasPoint_);
    point->setChecked(hasPoint_ && point->isChecked());
    for (int index = 0; QToolButton * toggle : toggles_)
        toggle->setToolTip(describeSegment(spec, static_cast<Segment>(index++)));
    refresh();
}

void SegmentBuilder::setTheme(Theme theme) {
    theme.housing = Housing::RoundedCase;
    theme.showsUnlit = true;
    digit_->setTheme(theme);
}

Segments SegmentBuilder::lit() const {
    Segments chosen;
    for (int index = 0; const QToolButton* toggle : toggles_)
        chosen = chosen.with(static_cast<Segment>(index++), toggle->isChecked());
    return chosen;
}

std::optional<SegmentEncoding> SegmentBuilder::encoding() const {
    return spec_->encodingOf == nullptr ? std::nullopt : spec_->encodingOf(lit());
}

void SegmentBuilder::refresh() {
    digit_->setFace(
        std::make_shared<const Face>(Face{{SegmentPanel{"", {Digit{lit(), hasPoint_}}, {}}}, {}}));
    const std::optional<SegmentEncoding> found = encoding();
    sendByte_->setEnabled(found.has_value());
    sendCommand_->setEnabled(found.has_value());
    if (!found) {
        result_->setText("No byte shows this pattern on this display.");
        return;
    }
    // Where bytes select characters, the character is what a host would write.
    const std::string character =
        spec_->bitOf == nullptr ? LazyMessage("\ncharacter {}", Ascii{found->byte}).text() : "";
    result_->setText(toQt("hex 0x" + hexText(found->byte) + "\n0b" + bitsText(found->byte) + character));
    sendCommand_->setToolTip("Send a whole command that shows it: " + toQt(hexText(found->command)));
}

} // namespace serialglow

#include "moc_segment_builder.cpp"
