#include "app/window/views/board_panel.h"

#include "app/window/common/controls.h"
#include "widgets/theme.h"

#include <QMouseEvent>

#include <cmath>

namespace serialglow {
namespace {

constexpr QRgb boardColour = 0x17456B;
constexpr QRgb silkscreenColour = 0xEEF3F7;
constexpr QRgb pinColour = 0xA9C6DE;
constexpr QRgb solderColour = 0xB9BEC4;

/// A switch or an LED with its labels. Everything is sized by the font, so that it grows in a presentation.
QSize sizeOfPart(const QWidget& part, qreal heightInLines) {
    const int line = part.fontMetrics().height();
    return {qRound(4.0 * line), qRound(heightInLines * line)};
}

/// Paints the labels at the right, and then scales the painter so that the part has 20 by 20 around the
/// origin.
void paintLabelsAndScale(QPainter& painter, const QWidget& part, const QString& name, const QString& pin) {
    const qreal line = part.fontMetrics().height();
    const qreal side = 1.75 * line;
    const qreal middle = part.height() / 2.0;
    QFont font = part.font();
    font.setPixelSize(qRound(line * 0.68));
    painter.setFont(font);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QColor(silkscreenColour));
    painter.drawText(QPointF(side + 2, middle - line * 0.12), name);
    painter.setPen(QColor(pinColour));
    painter.drawText(QPointF(side + 2, middle + line * 0.62), pin);
    painter.setPen(Qt::NoPen);
    painter.translate(side / 2, middle);
    painter.scale(side / 22, side / 22);
}

QString nameOfPin(avr::PinSet pin) {
    return pin == 0 ? QString()
                    : toQt(Button{avr::portOf(pin), std::countr_zero(pin) % avr::pinsPerPort}.name());
}

} // namespace

class BoardPanel::Led final : public QWidget {
public:
    explicit Led(int number) : name_(QString("LED%1").arg(number)), pin_(QString("PB%1").arg(number)) {
        setAccessibleName(name_ + " off");
    }

    QSize sizeHint() const override { return sizeOfPart(*this, 1.6); }

    void setDutyCycle(int percent) {
        if (std::exchange(percent_, percent) == percent)
            return;
        setAccessibleName(
            name_ + (percent == 0 ? " off" : (percent == 100 ? " on" : QString(" on at %1%").arg(percent))));
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        paintLabelsAndScale(painter, *this, name_, pin_);
        // The eye sees a short duty cycle as much brighter than it is.
        const float brightness = std::sqrt(static_cast<float>(percent_) / 100);
        QRadialGradient glow(0, 0, 10.5);
        glow.setColorAt(0.3, QColor::fromRgbF(1, 0.8F, 0.1F, brightness));
        glow.setColorAt(1, QColor::fromRgbF(1, 0.8F, 0.1F, 0));
        painter.fillRect(QRectF(-7.5, -2.5, 15, 5), QColor(solderColour));
        painter.fillRect(QRectF(-11, -11, 22, 22), glow);
        painter.setBrush(mixed(QColor(0x55523A), QColor(0xFFF7A8), brightness));
        painter.drawRoundedRect(QRectF(-5, -3.5, 10, 7), 1.2, 1.2);
    }

private:
    QString name_;
    QString pin_;
    int percent_ = 0;
};

/// It is shown as pressed while the board has it down, even if a scenario holds it.
class BoardPanel::Switch final : public QToolButton {
public:
    explicit Switch(int number) : number_(number) {
        setText(QString("SW%1").arg(number));
        setCheckable(true);
        setCursor(Qt::PointingHandCursor);
    }

    QSize sizeHint() const override { return sizeOfPart(*this, 1.8); }
    QSize minimumSizeHint() const override { return sizeHint(); }

    void setPin(const QString& pin) {
        if (std::exchange(pin_, pin) == pin && !toolTip().isEmpty())
            return;
        setToolTip(QString("%1. Hold it with the mouse or the key %2. A right click latches it")
                       .arg(pin.isEmpty() ? "It is not connected" : "It pulls " + pin + " to 0")
                       .arg(number_));
        setAccessibleDescription(toolTip());
        update();
    }

    std::function<void()> toggleLatch;

protected:
    void nextCheckState() override {}

    void mousePressEvent(QMouseEvent* event) override {
        if (event->button() == Qt::RightButton ||
            event->modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier))
            toggleLatch();
        else
            QToolButton::mousePressEvent(event);
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        if (hasFocus())
            paintRoundedBox(painter, rect(), Qt::transparent, silkscreenColour);
        paintLabelsAndScale(painter, *this, text(), pin_.isEmpty() ? "-" : pin_);
        for (const qreal y : {-6.5, 4.0})
            painter.fillRect(QRectF(-10.8, y, 21.6, 2.5), QColor(solderColour));
        QLinearGradient metal(0, -9, 0, 9);
        metal.setColorAt(0, QColor(0xE4E7EB));
        metal.setColorAt(1, QColor(0x9299A3));
        painter.setBrush(metal);
        painter.drawRoundedRect(QRectF(-9, -9, 18, 18), 1.5, 1.5);
        painter.setBrush(QColor(0x3A3D42));
        for (const QPointF rivet :
             {QPointF(-6.7, -6.7), QPointF(6.7, -6.7), QPointF(-6.7, 6.7), QPointF(6.7, 6.7)})
            painter.drawEllipse(rivet, 1.1, 1.1);
        painter.setBrush(QColor(0x0C0D0F));
        painter.drawEllipse(QPointF(0, 0.4), 6.2, 6.2);
        painter.setBrush(QColor(isChecked() ? 0x3FA0FF : (underMouse() ? 0x50555E : 0x33363C)));
        painter.drawEllipse(QPointF(0, isChecked() ? 0.4 : -0.4), 5.2, 5.2);
    }

private:
    int number_;
    QString pin_;
};

BoardPanel::BoardPanel(SessionController& controller, const QString& prefix) {
    setObjectName(prefix + "boardPanel");
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(2 * spacing, 2, spacing, 2);
    grid->setSpacing(0);
    HeldSwitches& held = controller.switches();
    for (int number = 0; number < switchCount; ++number) {
        auto* button = switches_.at(number) = new Switch(number);
        button->setObjectName(prefix + button->text());
        button->toggleLatch = [&held, number] { held.toggleLatch(number); };
        connect(button, &QToolButton::pressed, &controller,
                [&held, number] { held.touch(number, HeldSwitches::Input::Mouse, true); });
        connect(button, &QToolButton::released, &controller,
                [&held, number] { held.touch(number, HeldSwitches::Input::Mouse, false); });
        leds_.at(number) = described(new Led(number), qPrintable(prefix + QString("LED%1").arg(number)),
                                     QString("LED%1 lights while PB%1 is an output at 0").arg(number));
        grid->addWidget(leds_.at(number), 0, switchCount - 1 - number);
        grid->addWidget(button, 1, switchCount - 1 - number);
    }
    roles_ = plainLabel(qPrintable(prefix + "switchRoles"));
    roles_->setText("SW0 goes to the next field. SW1 counts up, or sets the alarm on or off.");
    roles_->setAlignment(Qt::AlignCenter);
    QPalette onBoard;
    onBoard.setColor(QPalette::WindowText, silkscreenColour);
    roles_->setPalette(onBoard);
    grid->addWidget(roles_, 2, 0, 1, switchCount);
    const auto follow = [this, &controller] {
        showStatus(controller.status().board, controller.runsExample());
    };
    connect(&controller, &SessionController::updated, this, follow);
    follow();
}

void BoardPanel::showStatus(const BoardStatus& status, bool runsExample) {
    for (std::size_t number = 0; number < leds_.size(); ++number) {
        leds_[number]->setDutyCycle(status.leds[number]);
        switches_[number]->setChecked(((status.switchesDown >> number) & 1) != 0);
        switches_[number]->setPin(nameOfPin(status.pins.ofSwitch[number]));
    }
    roles_->setVisible(runsExample);
}

void BoardPanel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintRoundedBox(painter, rect(), boardColour, QColor(boardColour).lighter(135));
}

} // namespace serialglow
