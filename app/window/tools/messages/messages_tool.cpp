#include "app/window/common/banner.h"
#include "app/window/tools/messages/top_warning.h"
#include "app/window/tools/tool.h"

namespace serialglow {
namespace {

constexpr auto timeToRead = 4s;

class MessagesTool final : public Tool {
public:
    MessagesTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        message_ = addBanner("message", [this] { notices_.pop_back(); });
        warning_ = addBanner("warning", [this] { topWarning_.dismiss(); });
        remark_ = addBanner("remark", [this] { dismissedRemark_ = controller_.status().link.remark; });
        warning_->setClickHandler([this] {
            const Warning* shown = topWarning_.warning();
            if (const auto* entry = shown != nullptr ? controller_.warnings().entryOf(*shown) : nullptr;
                entry != nullptr && !shell_.isPresenting())
                controller_.follow(entry->total);
        });
        warning_->setCursor(Qt::PointingHandCursor);
        warning_->addButton(findRate_);
        connect(findRate_, &QToolButton::clicked, &controller, &SessionController::findBaud);
        // Information is shown over the display's margin, so that the display does not move for it.
        info_->setParent(&shell.centralArea());
        info_->hide();
        for (QTimer* timer : {&newsRead_, &warningRead_}) {
            timer->setSingleShot(true);
            timer->setInterval(timeToRead);
        }
        newsRead_.callOnTimeout([this] { showInfo({}); });
        warningRead_.callOnTimeout([this] {
            topWarning_.forgetWhatIsOver();
            refresh();
        });
        connect(&controller, &SessionController::noticed, this, &MessagesTool::take);
        connect(&controller, &SessionController::updated, this, &MessagesTool::apply);
        connect(&controller, &SessionController::warningsChanged, this, [this] {
            topWarning_.keepOnly(controller_.warnings());
            refresh();
        });
        connect(&shell.centralArea(), &CentralArea::rescaled, this, &MessagesTool::rescale);
    }

private:
    Banner* addBanner(const char* name, const std::function<void()>& dismiss) {
        auto* button =
            makeButton(qPrintable(name + QString("Dismiss")), "Dismiss", QString("Hide this ") + name);
        auto* banner = new Banner(name, button);
        shell_.centralArea().place(CentralArea::Region::Messages, banner);
        connect(button, &QToolButton::clicked, this, [this, dismiss] {
            dismiss();
            shell_.centralArea().setFocus();
            refresh();
        });
        return banner;
    }

    void take(const Notice& notice) {
        std::erase_if(notices_, [&](const Notice& each) { return each.topic == notice.topic; });
        if (!notice.text.isEmpty() && notice.kind == Notice::Kind::Info) {
            showInfo(notice.text,
                     notice.topic == Notice::Topic::Check ? Banner::Tone::Remark : Banner::Tone::Good);
        } else if (!notice.text.isEmpty()) {
            if (notice.topic != Notice::Topic::Program) // A failed build has a banner of its own.
                notices_.push_back(notice);
            showInfo({}); // "Reloaded" must not stand beside the next build's error.
        }
        refresh();
    }

    void apply(const Update& update) {
        topWarning_.apply(update);
        if (!update.warnings.empty())
            warningRead_.start();
        else if (topWarning_.isOver() && !warningRead_.isActive())
            topWarning_.forgetWhatIsOver();
        if (update.status.link.remark != dismissedRemark_)
            dismissedRemark_.clear();
        refresh();
    }

    void refresh() {
        using enum Banner::Tone;
        const Notice notice = notices_.empty() ? Notice() : notices_.back();
        message_->setMessage(notice.text, notice.kind == Notice::Kind::Success ? Good : Error);
        const auto* warning = topWarning_.warning();
        const LinkStatus& link = controller_.status().link;
        findRate_->setVisible(warning != nullptr && link.isCable && WarningLog::isAboutLink(*warning) &&
                              warning->kind != &warnings::portShared.warning);
        findRate_->setEnabled(link.state == LinkStatus::State::Connected && !link.isFindingBaud);
        if (warning != nullptr)
            warning_->setMessage(controller_.warnings().textOf(*warning) +
                                     (topWarning_.hidesMistakes() ? " There is more under Problems." : ""),
                                 warning->kind->isHint() ? Remark : Warning);
        else
            warning_->setMessage({}, Warning);
        const int urgent = (message_->hasMessage() ? 1 : 0) + (warning_->hasMessage() ? 1 : 0);
        const bool showsRemark = dismissedRemark_.isEmpty() && urgent < lines_;
        remark_->setMessage(showsRemark ? controller_.status().link.remark : QString(), Remark);
        remark_->setMostLines(urgent == 0 ? lines_ : 1);
        for (Banner* banner : {message_, warning_})
            banner->setMostLines(
                std::max(1, (lines_ - (remark_->hasMessage() ? 1 : 0)) / std::max(1, urgent)));
    }

    void showInfo(const QString& text, Banner::Tone tone = Banner::Tone::Good) {
        info_->setMessage(text, tone);
        if (text.isEmpty())
            return;
        newsRead_.start();
        placeInfo(text);
    }

    void placeInfo(const QString& text) {
        const CentralArea& centralArea = shell_.centralArea();
        const QFontMetrics metrics = info_->fontMetrics();
        const int width =
            std::min(metrics.horizontalAdvance(text) + metrics.height() + 32, centralArea.width() - 16);
        info_->setGeometry((centralArea.width() - width) / 2, 4, width, metrics.height() + 12);
        info_->raise();
    }

    void rescale() {
        const QFont font = shell_.centralArea().bodyFont();
        for (Banner* banner : {message_, warning_, remark_, info_})
            banner->setFont(font);
        info_->setMostLines(1);
        placeInfo(info_->message());
        // Together they get about a twelfth of the window.
        lines_ = std::clamp(shell_.window().height() / 12 / QFontMetrics(font).lineSpacing(), 2, 8);
        refresh();
    }

    std::vector<Notice> notices_; // One for each topic at most. The newest is shown.
    TopWarning topWarning_;
    QString dismissedRemark_;
    int lines_ = 2;
    Banner* message_ = nullptr;
    Banner* warning_ = nullptr;
    Banner* remark_ = nullptr;
    QToolButton* findRate_ = makeButton("warningFindRate", "Find rate", "Measure the board's baud rate");
    Banner* info_ = new Banner("news", nullptr);
    QTimer newsRead_;
    QTimer warningRead_;
};

} // namespace

void addMessagesTool(Shell& shell, SessionController& controller) {
    new MessagesTool(shell, controller);
}

} // namespace serialglow
