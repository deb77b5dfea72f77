#include "app/window/shell/flat_style.h"

#include "app/window/common/controls.h"
#include "widgets/theme.h"

#include <QStyleOption>

namespace serialglow {
namespace {

constexpr int buttonPadding = 5;

bool has(const QStyleOption& option, QStyle::StateFlag flag) {
    return option.state.testFlag(flag);
}

QColor accentOf(const QStyleOption& option) {
    return option.palette.color(QPalette::Active, QPalette::Highlight);
}

bool isPanelToggle(const QWidget* widget) {
    return widget != nullptr && widget->property(FlatStyle::opensPanel).toBool();
}

/// `fill`, a little nearer to the text's colour under the mouse, and more so while it is pressed.
QColor shaded(const QStyleOption& option, const QColor& fill) {
    const bool isHovered = has(option, QStyle::State_MouseOver) && has(option, QStyle::State_Enabled);
    return mixed(fill, option.palette.color(QPalette::Text),
                 has(option, QStyle::State_Sunken) ? 0.18F : (isHovered ? 0.09F : 0));
}

void paintButton(QPainter& painter, const QStyleOption& option) {
    const bool isOn = has(option, QStyle::State_On);
    const bool isFlat = has(option, QStyle::State_AutoRaise);
    const QColor fill =
        isOn ? accentOf(option) : option.palette.color(isFlat ? QPalette::Window : QPalette::Button);
    paintRoundedBox(painter, option.rect, shaded(option, fill),
                    isOn || isFlat ? QColor(Qt::transparent) : option.palette.color(QPalette::Mid));
}

void paintInputBox(QPainter& painter, const QStyleOption& option, const QColor& fill) {
    paintRoundedBox(painter, option.rect, fill,
                    has(option, QStyle::State_HasFocus) ? accentOf(option)
                                                        : option.palette.color(QPalette::Mid));
}

void paintTab(QPainter& painter, const QStyleOption& option, bool isChosen) {
    painter.fillRect(option.rect,
                     shaded(option, option.palette.color(isChosen ? QPalette::Base : QPalette::Window)));
    painter.fillRect(option.rect.adjusted(0, option.rect.height() - 2, 0, 0),
                     isChosen ? accentOf(option) : option.palette.color(QPalette::Mid));
}

void paintLineBelow(QPainter& painter, const QStyleOption& option) {
    painter.fillRect(option.rect, option.palette.window());
    painter.fillRect(option.rect.adjusted(0, option.rect.height() - 1, 0, 0), option.palette.mid());
}

void paintDivider(QPainter& painter, const QStyleOption& option) {
    const QRect& box = option.rect;
    painter.fillRect(box.width() > box.height() ? QRect(box.x(), box.y(), box.width(), 1)
                                                : QRect(box.x(), box.y(), 1, box.height()),
                     has(option, QStyle::State_MouseOver) ? accentOf(option)
                                                          : option.palette.color(QPalette::Mid));
}

void paintSlider(QPainter& painter, const QStyleOption& option, const QRectF& handle) {
    const qreal radius = std::min(handle.width(), handle.height()) / 2 - 1;
    const QRectF track(radius, handle.center().y() - radius / 2.4, option.rect.width() - 2 * radius,
                       radius / 1.2);
    const QColor done =
        has(option, QStyle::State_Enabled) ? accentOf(option) : option.palette.color(QPalette::Mid);
    paintRoundedBox(painter, track, option.palette.color(QPalette::Mid));
    paintRoundedBox(painter, QRectF(track.topLeft(), QPointF(handle.center().x(), track.bottom())), done);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(done, 2));
    painter.setBrush(has(option, QStyle::State_HasFocus) ? done : QColor(Qt::white));
    painter.drawEllipse(handle.center(), radius, radius);
    painter.restore();
}

} // namespace

QIcon FlatStyle::standardIcon(StandardPixmap icon, const QStyleOption* option, const QWidget* widget) const {
    if (icon == SP_TitleBarCloseButton || icon == SP_LineEditClearButton)
        return iconOf(Icon::Close);
    return icon == SP_TitleBarNormalButton ? iconOf(Icon::Undock)
                                           : QProxyStyle::standardIcon(icon, option, widget);
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_ButtonIconSize: // Icons grow with the text, as in a presentation.
    case PM_SliderLength:
    case PM_SliderThickness:
        return widget != nullptr ? widget->fontMetrics().height() + 1 : 16;
    case PM_ToolBarIconSize:
        return 16;
    case PM_ToolBarItemMargin: // On a small screen each line of pixels is taken from the display.
    case PM_ButtonShiftHorizontal:
    case PM_ButtonShiftVertical:
        return 0;
    case PM_MenuPanelWidth:
        return 1;
    case PM_ToolBarItemSpacing:
    case PM_DockWidgetTitleMargin:
        return 2;
    case PM_MenuVMargin:
    case PM_DockWidgetSeparatorExtent:
    case PM_SplitterWidth:
    case PM_LayoutHorizontalSpacing:
    case PM_LayoutVerticalSpacing:
        return spacing;
    case PM_TabBarTabHSpace:
        return 4 * spacing;
    case PM_ScrollBarExtent:
        return 10;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* returnData) const {
    const bool isOff = hint == SH_EtchDisabledText || hint == SH_DialogButtonBox_ButtonsHaveIcons;
    return isOff ? 0 : QProxyStyle::styleHint(hint, option, widget, returnData);
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    const QSize usual = QProxyStyle::sizeFromContents(type, option, size, widget);
    const int rowHeight = option->fontMetrics.height() + 2 * spacing + 1;
    if (type == CT_ToolButton)
        return {std::max(size.width() + 2 * buttonPadding, rowHeight), rowHeight};
    return type == CT_ComboBox || type == CT_LineEdit ? QSize(usual.width(), rowHeight) : usual;
}

QRect FlatStyle::subElementRect(SubElement element, const QStyleOption* option, const QWidget* widget) const {
    const QRect usual = QProxyStyle::subElementRect(element, option, widget);
    const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
    const bool isFramedText = element == SE_LineEditContents && frame != nullptr && frame->lineWidth > 0;
    return isFramedText ? usual.adjusted(spacing - 1, 0, 1 - spacing, 0) : usual;
}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
    switch (element) {
    case PE_PanelButtonTool:
    case PE_PanelButtonCommand:
        return isPanelToggle(widget) ? paintTab(*painter, *option, has(*option, State_On))
                                     : paintButton(*painter, *option);
    case PE_PanelLineEdit:
        if (frame != nullptr && frame->lineWidth > 0)
            paintInputBox(*painter, *option, option->palette.color(QPalette::Base));
        return;
    case PE_FrameFocusRect:
        if (has(*option, State_KeyboardFocusChange))
            paintRoundedBox(*painter, option->rect, Qt::transparent, option->palette.color(QPalette::Link));
        return;
    case PE_IndicatorCheckBox:
        paintButton(*painter, *option);
        if (has(*option, State_On))
            iconOf(Icon::Check)
                .paint(painter, option->rect.adjusted(2, 2, -2, -2), Qt::AlignCenter, QIcon::Normal,
                       QIcon::On);
        return;
    case PE_PanelMenu:
        return painter->fillRect(option->rect, option->palette.button());
    case PE_Frame:
    case PE_FrameMenu:
    case PE_FrameDockWidget:
        painter->setPen(
            option->palette.color(element == PE_FrameMenu ? QPalette::PlaceholderText : QPalette::Mid));
        return painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
    case PE_IndicatorDockWidgetResizeHandle:
        return paintDivider(*painter, *option);
    case PE_IndicatorToolBarSeparator:
        return painter->fillRect(option->rect.center().x(), option->rect.y() + spacing, 1,
                                 option->rect.height() - 2 * spacing, option->palette.mid());
    case PE_PanelStatusBar:
        return paintDivider(*painter, *option);
    case PE_FrameGroupBox:
    case PE_FrameTabBarBase:
        return;
    default:
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawToolButtonLabel(const QStyleOption& option, QPainter& painter,
                                    const QWidget* widget) const {
    QStyleOptionToolButton label = static_cast<const QStyleOptionToolButton&>(option);
    if (isPanelToggle(widget))
        label.state.setFlag(State_On, false);
    if (has(label, State_On))
        label.palette.setColor(QPalette::ButtonText, label.palette.color(QPalette::HighlightedText));
    if (label.toolButtonStyle != Qt::ToolButtonTextBesideIcon || label.icon.isNull())
        return QProxyStyle::drawControl(CE_ToolButtonLabel, &label, &painter, widget);
    // Qt would put the text right against the icon, and leave the spare room at the right.
    const int side = label.iconSize.width();
    const int textWidth = label.fontMetrics.size(Qt::TextShowMnemonic, label.text).width();
    const int left = label.rect.x() + (label.rect.width() - side - buttonPadding - textWidth) / 2;
    const bool isEnabled = has(label, State_Enabled);
    label.icon.paint(&painter, {left, label.rect.y(), side, label.rect.height()}, Qt::AlignCenter,
                     isEnabled ? QIcon::Normal : QIcon::Disabled,
                     has(label, State_On) ? QIcon::On : QIcon::Off);
    drawItemText(&painter, {left + side + buttonPadding, label.rect.y(), textWidth, label.rect.height()},
                 Qt::AlignVCenter | Qt::TextShowMnemonic, label.palette, isEnabled, label.text,
                 QPalette::ButtonText);
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    switch (element) {
    case CE_ToolButtonLabel:
        return drawToolButtonLabel(*option, *painter, widget);
    case CE_MenuBarItem:
        if (has(*option, State_Selected))
            paintRoundedBox(*painter, option->rect, option->palette.color(QPalette::Mid));
        return drawItemText(painter, option->rect, Qt::AlignCenter | Qt::TextShowMnemonic, option->palette,
                            true, static_cast<const QStyleOptionMenuItem*>(option)->text,
                            QPalette::WindowText);
    case CE_MenuBarEmptyArea:
        return;
    case CE_ToolBar:
    case CE_HeaderSection:
    case CE_HeaderEmptyArea:
        return paintLineBelow(*painter, *option);
    case CE_TabBarTabShape:
        return paintTab(*painter, *option, has(*option, State_Selected));
    case CE_Splitter:
        return;
    case CE_DockWidgetTitle:
        return drawItemText(painter, option->rect.adjusted(spacing, 0, 0, 0), Qt::AlignVCenter,
                            option->palette, true, static_cast<const QStyleOptionDockWidget*>(option)->title,
                            QPalette::PlaceholderText);
    default:
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    const auto partOf = [&](SubControl part) { return subControlRect(control, option, part, widget); };
    const QPalette& palette = option->palette;
    if (const auto* combo = qstyleoption_cast<const QStyleOptionComboBox*>(option)) {
        paintInputBox(*painter, *option,
                      combo->editable ? palette.color(QPalette::Base)
                                      : shaded(*option, palette.color(QPalette::Button)));
        iconOf(Icon::Down)
            .paint(painter, partOf(SC_ComboBoxArrow).adjusted(1, 0, -2, 0), Qt::AlignCenter,
                   has(*option, State_Enabled) ? QIcon::Normal : QIcon::Disabled);
    } else if (control == CC_ScrollBar) {
        painter->fillRect(option->rect, palette.base());
        paintRoundedBox(*painter, partOf(SC_ScrollBarSlider).adjusted(1, 1, -1, -1),
                        shaded(*option, palette.color(QPalette::Mid)));
    } else if (control == CC_Slider) {
        paintSlider(*painter, *option, partOf(SC_SliderHandle));
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

} // namespace serialglow
