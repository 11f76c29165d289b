// CBC's own time limit does not reach its linear programs, the first of which can take minutes, and
// its C interface has no way to stop them. So this hooks the run into the objects behind a model.
#include "backends.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <ClpEventHandler.hpp>
#include <OsiClpSolverInterface.hpp>

// With this, CBC's header defines what a Cbc_Model holds.
#define CBC_EXTERN_C
#include <Coin_C_defines.h>

namespace
{

class SimplexWatch : public ClpEventHandler
{
  public:
    explicit SimplexWatch(sdtp_run_t *run) : run_(run) {}

    int event(Event kind) override
    {
        const int stop = 0, go_on = -1;
        return kind == endOfIteration && sdtp_run_should_stop(run_) ? stop : go_on;
    }

    ClpEventHandler *clone() const override
    {
        return new SimplexWatch(*this);
    }

  private:
    sdtp_run_t *run_;
};

class SearchWatch : public CbcEventHandler
{
  public:
    explicit SearchWatch(sdtp_run_t *run) : run_(run) {}

    using CbcEventHandler::event;

    CbcAction event(CbcEvent /*kind*/) override
    {
        if (!sdtp_run_should_stop(run_))
            return noAction;
        if (model_ != nullptr)
            model_->setMaximumSeconds(0);
        return stop;
    }

    CbcEventHandler *clone() const override
    {
        return new SearchWatch(*this);
    }

  private:
    sdtp_run_t *run_;
};

} // namespace

void sdtp_watch_cbc(void *model, sdtp_run_t *run)
{
    CbcModel *search = static_cast<Cbc_Model *>(model)->model_;
    const SearchWatch search_watch(run);
    const SimplexWatch simplex_watch(run);
    search->passInEventHandler(&search_watch);
    auto &simplex = dynamic_cast<OsiClpSolverInterface &>(*search->solver());
    simplex.getModelPtr()->passInEventHandler(&simplex_watch);
    // Both layers would otherwise take over SIGINT while they run.
    const int interrupt_handling = 2, off = 1;
    ClpSolve options;
    options.setSpecialOption(interrupt_handling, off);
    simplex.setSolveOptions(options);
    static_cast<Cbc_Model *>(model)->cbcData->useSignalHandler_ = false;
}
