#include "app/window/common/card_list.h"

#include "app/window/common/banner.h"
#include "app/window/common/link_button.h"
#include "widgets/face_view.h"

#include <QFontDatabase>

namespace serialglow {
namespace {

QColor colourOfCard(Icon icon, const QPalette& palette) {
    using enum Banner::Tone;
    const std::map<Icon, Banner::Tone> tones{
        {Icon::Error, Error}, {Icon::Warning, Warning}, {Icon::Hint, Remark}, {Icon::Passed, Good}};
    return tones.contains(icon) ? Banner::colourOf(tones.at(icon)) : palette.color(QPalette::PlaceholderText);
}

void showText(QLabel& label, const QString& text) {
    constexpr int longest = 2000;
    label.setText(text.left(longest));
    label.setVisible(!text.isEmpty());
}

void showLink(QAbstractButton& button, const Card::Link& link) {
    button.setText(plainEntry(link.text));
    button.setToolTip(plainToolTip(link.purpose));
    button.setAccessibleDescription(link.purpose);
    button.setVisible(!link.text.isEmpty());
}

QLabel* selectableLabel(const char* name) {
    QLabel* label = plainLabel(name, true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

} // namespace

class CardWidget final : public QWidget {
public:
    CardWidget() {
        setObjectName("card");
        for (QLabel* label : {title_, figure_, adviceTitle_})
            label->setFont(inBold(font()));
        figure_->setObjectName("cardFigure");
        sourceLine_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        sourceLine_->setMargin(spacing - 1);
        title_->setIndent(fontMetrics().height() + spacing + 2); // The icon is painted there.
        QHBoxLayout* heading = rowOf({title_, figure_}, title_);
        heading->setAlignment(figure_, Qt::AlignTop);
        column_->setContentsMargins(2 * spacing, 2 * spacing, 2 * spacing, 2 * spacing);
        column_->addLayout(heading);
        for (QWidget* part :
             std::initializer_list<QWidget*>{place_, sourceLine_, explanation_, adviceTitle_, advice_})
            column_->addWidget(part);
        column_->addWidget(button_, 0, Qt::AlignLeft);
        button_->setIcon(iconOf(Icon::Debug));
        button_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        // They are copied, because following a link can replace this card.
        connect(place_, &QToolButton::clicked, this, [this] { Card::Link(card_.place).follow(); });
        connect(button_, &QToolButton::clicked, this, [this] { Card::Link(card_.button).follow(); });
    }

    void showCard(const Card& card) {
        card_ = card;
        setAccessibleName(card.title);
        showText(*title_, card.title);
        showText(*figure_, card.figure);
        showLink(*place_, card.place);
        showText(*sourceLine_, card.sourceLine);
        showText(*explanation_, card.explanation);
        showText(*adviceTitle_, card.advice.isEmpty() ? QString() : card.adviceTitle);
        showText(*advice_, card.advice);
        showLink(*button_, card.button);
        showFace();
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        const QColor colour = colourOfCard(card_.icon, palette());
        const QColor base = palette().color(QPalette::Base);
        paintRoundedBox(painter, rect(), base, mixed(base, colour, 0.55F));
        if (!sourceLine_->isHidden())
            paintRoundedBox(painter, sourceLine_->geometry(),
                            mixed(base, palette().color(QPalette::Text), 0.08F));
        const int side = fontMetrics().height() + 1;
        iconOf(card_.icon, Facing::Forward, colour).paint(&painter, {title_->pos(), QSize(side, side)});
    }

private:
    void showFace() {
        if (card_.face && face_ == nullptr) {
            column_->insertWidget(column_->indexOf(adviceTitle_), face_ = new FaceView);
            face_->setFixedHeight(5 * fontMetrics().height());
        }
        if (card_.face) {
            face_->setTheme(card_.theme);
            face_->setFace(card_.face);
        }
        if (face_ != nullptr)
            face_->setVisible(card_.face != nullptr);
    }

    Card card_;
    QVBoxLayout* column_ = new QVBoxLayout(this);
    QLabel* title_ = plainLabel("cardTitle", true);
    QLabel* figure_ = new QLabel;
    QToolButton* place_ = new LinkButton("cardPlace");
    QLabel* sourceLine_ = selectableLabel("cardSource");
    QLabel* explanation_ = selectableLabel("cardExplanation");
    FaceView* face_ = nullptr;
    QLabel* adviceTitle_ = plainLabel("cardAdviceTitle");
    QLabel* advice_ = selectableLabel("cardAdvice");
    QToolButton* button_ = makeButton("cardButton", "", "");
};

CardList::CardList(const char* name, const QString& emptyText, std::function<std::vector<Card>()> cards)
    : cards_(std::move(cards)), column_(new QVBoxLayout),
      empty_(emptyPanelLabel(qPrintable(name + QString("Empty")), emptyText)) {
    setObjectName(name);
    setFocusPolicy(Qt::StrongFocus); // So that the arrow keys can scroll it.
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    column_->setContentsMargins(spacing, 0, spacing, spacing);
    column_->addWidget(empty_);
    column_->addStretch();
    auto* page = new QWidget;
    page->setLayout(column_);
    setWidget(page);
}

void CardList::refresh() {
    if (!isVisible())
        return;
    const std::vector<Card> cards = cards_();
    while (widgets_.size() < cards.size())
        column_->insertWidget(column_->count() - 1, widgets_.emplace_back(new CardWidget));
    for (std::size_t index = 0; index < widgets_.size(); ++index) {
        if (index < cards.size())
            widgets_[index]->showCard(cards[index]);
        widgets_[index]->setVisible(index < cards.size());
    }
    empty_->setVisible(cards.empty());
}

void CardList::showEvent(QShowEvent* /*event*/) {
    refresh();
}

} // namespace serialglow
