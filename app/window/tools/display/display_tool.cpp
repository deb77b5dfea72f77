#include "app/window/common/banner.h"
#include "app/window/common/segment_text.h"
#include "app/window/tools/tool.h"
#include "app/window/views/shown_face.h"
#include "core/displays/catalog.h"
#include "widgets/face_view.h"

#include <QActionGroup>

namespace serialglow {
namespace {

class DisplayTool final : public Tool {
public:
    DisplayTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        addPicker();
        addCentralArea();
        connect(&controller, &SessionController::settingsChanged, this, &DisplayTool::showKind);
        connect(&controller, &SessionController::updated, this, &DisplayTool::showFace);
        connect(&controller, &SessionController::pastChanged, this, &DisplayTool::showPast);
        connect(&shell, &Shell::presentingChanged, this, &DisplayTool::showPast);
        connect(&shell, &Shell::appearanceChanged, this, &DisplayTool::showFace);
        connect(&shell.centralArea(), &CentralArea::rescaled, this, &DisplayTool::rescale);
    }

private:
    void addPicker() {
        for (int number = 1; const DisplaySpec& spec : catalog()) {
            const QString keys = number <= 9 ? QString("Ctrl+%1").arg(number) : QString();
            displays_->addAction(shell_.addToggle(Menu::Display,
                                                  {"", toQt(spec.title), keys, toQt(spec.summary)},
                                                  [this, &spec](bool) { controller_.chooseDisplay(spec); }));
            picker_->addItem(toQt(spec.title));
            picker_->setItemData(number++ - 1, toQt(spec.summary), Qt::ToolTipRole);
        }
        connect(picker_, &QComboBox::activated, this,
                [this](int index) { controller_.chooseDisplay(catalog()[static_cast<std::size_t>(index)]); });
        shell_.addToBar(picker_);
        shell_.menu(Menu::Display).addSeparator();
        shell_.addToBar(iconButtonFor(shell_.addCommand(
            Menu::Display,
            {"powerCycle", "&Power-cycle", QString("Ctrl+P"), "Switch the display off and on again",
             Icon::Power},
            [this] { controller_.post([](Session& session) { session.perform(PowerCycle{}); }); })));
    }

    void addCentralArea() {
        backToLive_ = shell_.addCommand(
            Menu::None, {"backToLive", "Back to live", Qt::Key_Escape, "Show the display as it is now"},
            [this] { controller_.backToLive(); });
        backToLive_->setEnabled(false);
        pastBanner_ = new Banner("pastBanner", buttonFor(backToLive_));
        pastBanner_->setMostLines(1);
        view_->setObjectName("faceView");
        view_->segments().setSegmentNamer([this](Segment segment) {
            return describeSegment(ShownFace::of(controller_).spec, segment) +
                   (takesClicks_ ? ". Click to find the instruction that sent it" : "");
        });
        described(&view_->terminal(), "terminal", "Click here and type to send to the program");
        view_->terminal().setTypingHandler([this](const QByteArray& bytes) { type(bytes); });
        caption_->setAlignment(Qt::AlignCenter);
        caption_->hide();
        shell_.centralArea().place(CentralArea::Region::AboveDisplay, pastBanner_);
        shell_.centralArea().place(CentralArea::Region::Display, view_);
        shell_.centralArea().place(CentralArea::Region::Caption, caption_);
    }

    void giveTerminalTheKeys() {
        CentralArea& centralArea = shell_.centralArea();
        centralArea.setFocusProxy(hasKeyboard_ ? &view_->terminal() : nullptr);
        if (hasKeyboard_)
            centralArea.setFocus();
    }

    void type(const QByteArray& bytes) {
        if (static_cast<std::size_t>(bytes.size()) > Inject::mostBytes)
            return controller_.notify({Notice::Topic::Request, "Paste at most 4096 bytes at a time"});
        controller_.backToLive();
        controller_.post([typed = Inject{Bytes(bytes.begin(), bytes.end())}](Session& session) {
            if (session.settings().spec().hasKeyboard)
                session.perform(typed);
        });
    }

    void showKind(const Settings& settings) {
        const auto index = static_cast<int>(&settings.spec() - catalog().data());
        shell_.window().setWindowTitle(toQt(settings.spec().title) + " - SerialGlow");
        picker_->setCurrentIndex(index);
        displays_->actions()[index]->setChecked(true);
    }

    void showFace() {
        if (!controller_.view().face)
            return;
        const ShownFace shown = ShownFace::of(controller_);
        view_->setTheme(shell_.themeFor(shown.spec));
        view_->setFace(shown.face);
        view_->setMark(shown.mark);
        if (std::exchange(hasKeyboard_, shown.spec.hasKeyboard) != shown.spec.hasKeyboard)
            giveTerminalTheKeys();
        const bool takesClicks = controller_.status().simulates && !shell_.isPresenting();
        if (std::exchange(takesClicks_, takesClicks) != takesClicks)
            view_->setElementHandler(takesClicks
                                         ? [this](const FaceElement& element) { controller_.follow(element); }
                                         : FaceWidget::ElementHandler());
        caption_->setText(shown.caption);
        caption_->setVisible(!shown.caption.isEmpty());
    }

    void showPast() {
        QString text;
        // A presentation says it in its own way.
        if (const std::optional<TrafficRow>& row = controller_.past(); row && !shell_.isPresenting())
            text = "As it was at " + ageText(row->age) + " s" +
                   (row->isByte() ? ", " + row->byteText() : "") + ": " +
                   toQt(row->warns() ? row->warningText() : row->meaningText());
        pastBanner_->setMessage(text, Banner::Tone::Remark);
        backToLive_->setEnabled(!text.isEmpty());
        showFace();
    }

    void rescale() {
        const CentralArea& centralArea = shell_.centralArea();
        pastBanner_->setFont(centralArea.bodyFont());
        caption_->setFont(centralArea.headlineFont());
        // Room for two lines, so that the display does not jump from one caption to the next.
        const int line = caption_->fontMetrics().lineSpacing();
        caption_->setMinimumHeight(2 * line);
        caption_->setMaximumHeight(std::max(2, shell_.window().height() / 6 / line) * line + 2);
    }

    QComboBox* picker_ = makeCombo("displayPicker", "Which display to emulate");
    QActionGroup* displays_ = new QActionGroup(this);
    QAction* backToLive_ = nullptr;
    Banner* pastBanner_ = nullptr;
    FaceView* view_ = new FaceView;
    QLabel* caption_ = plainLabel("caption", true);
    bool takesClicks_ = false;
    bool hasKeyboard_ = false;
};

} // namespace

void addDisplayTool(Shell& shell, SessionController& controller) {
    new DisplayTool(shell, controller);
}

} // namespace serialglow
